#include "app/cli/input.h"
#include "app/cli/output.h"
#include "app/cli/terminal.h"
#include "core/presentation/backtest_report.h"
#include "core/project/calendar.h"
#include "core/project/plan.h"

#include <algorithm>

namespace stochtrans::cli {
namespace {

/// So many of the worst consumers and periods are printed. The JSON has them all.
constexpr int worstShown = 5;

/// An object with a figure for each policy.
template <typename Figure>
Json byPolicy(Figure figure)
{
    Json object;
    for (const Policy policy : policies)
        object[std::string(keyOf(policy))] = figure(policy);
    return object;
}

Json withScores(Json object, const Scores& scores)
{
    const Tallies& own = scores[Policy::Forecast];
    object["cost"] = own.cost;
    object["costs"] = byPolicy([&](Policy policy) { return scores[policy].cost; });
    object["fill_rate"] = own.fillRate();
    object["waste"] = own.waste();
    object["band_coverage"] = scores.records > 0 ? Json(scores.inBand / scores.records) : Json();
    return object;
}

Json backtestJson(const Project& project, const Backtest& backtest)
{
    Json periods = Json::array();
    for (const BacktestPeriod& period : backtest.periods)
        periods.push_back(withScores({{"date", isoText(period.date)},
                                      {"delivered", period.delivered},
                                      {"missed_service_levels", period.missedServiceLevels}},
                                     period.scores));
    Json consumers = Json::array();
    for (int j = 0; j < project.consumerCount(); ++j)
        consumers.push_back(withScores({{"name", project.consumers[j].name}}, backtest.consumers[j]));
    Json products = Json::array();
    for (std::size_t k = 0; project.listsProducts && k < project.products.size(); ++k)
        products.push_back(withScores({{"name", project.products[k].name}}, backtest.products[k]));
    Json saving;
    for (const Policy rule : {Policy::AllHistory, Policy::RecentAverage})
        saving[std::string(keyOf(rule))] = toJson(backtest.saving(rule));
    return {{"period", keyOf(project.calendar.period)},
            {"mean_cost", byPolicy([&](Policy policy) { return backtest.meanCost(policy); })},
            {"saving", std::move(saving)},
            {"fill_rate", byPolicy([&](Policy policy) { return backtest.total[policy].fillRate(); })},
            {"waste", byPolicy([&](Policy policy) { return backtest.total[policy].waste(); })},
            {"band_coverage", toJson(backtest.coverage())},
            {"consumers", std::move(consumers)},
            {"periods", std::move(periods)},
            {"products", std::move(products)},
            {"on_hand_left_out", anyProduct(project, hasStockOnHand)}};
}

} // namespace

Exit backtestCommand(const ScenarioArguments& input, std::optional<int> periods)
{
    const Snapshot snapshot = validProject(input, MethodUse::Unused);
    const Project& project = *snapshot;
    const Backtest backtest =
        runBacktest(project, periods.value_or(usualBacktestLength(project)), ProgressLine().progress());
    if (input.json) {
        printJson(backtestJson(project, backtest));
        return Exit::Done;
    }
    print((verdictSentence(project, backtest, QLocale::c()) + "\n" +
           coverageSentence(project, backtest, QLocale::c()) + "\n")
              .toStdString());
    printTable(policyTable(project, backtest));
    if (project.listsProducts)
        printTable(worstProductsTable(project, backtest));
    print("\nThe consumers and the periods that went worst:\n");
    for (ReportTable table : {worstConsumersTable(project, backtest), worstPeriodsTable(project, backtest)}) {
        table.rowCount = std::min(table.rowCount, worstShown);
        printTable(table);
    }
    return Exit::Done;
}

} // namespace stochtrans::cli
