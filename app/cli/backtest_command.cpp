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

Json backtestJson(const Scenario& scenario, const Backtest& backtest)
{
    Json periods = Json::array();
    for (const BacktestPeriod& period : backtest.periods)
        periods.push_back(withScores({{"date", isoText(period.date)},
                                      {"delivered", period.delivered},
                                      {"missed_service_levels", period.missedServiceLevels}},
                                     period.scores));
    Json consumers = Json::array();
    for (int j = 0; j < scenario.consumerCount(); ++j)
        consumers.push_back(withScores({{"name", scenario.consumers[j].name}}, backtest.consumers[j]));
    Json products = Json::array();
    for (std::size_t k = 0; k < scenario.products.size(); ++k)
        products.push_back(withScores({{"name", scenario.products[k].name}}, backtest.products[k]));
    Json saving;
    for (const Policy rule : {Policy::AllHistory, Policy::RecentAverage})
        saving[std::string(keyOf(rule))] = toJson(backtest.saving(rule));
    return {{"period", keyOf(scenario.calendar.period)},
            {"mean_cost", byPolicy([&](Policy policy) { return backtest.meanCost(policy); })},
            {"saving", std::move(saving)},
            {"fill_rate", byPolicy([&](Policy policy) { return backtest.total[policy].fillRate(); })},
            {"waste", byPolicy([&](Policy policy) { return backtest.total[policy].waste(); })},
            {"band_coverage", toJson(backtest.coverage())},
            {"consumers", std::move(consumers)},
            {"periods", std::move(periods)},
            {"products", std::move(products)},
            {"on_hand_left_out", hasStockOnHand(scenario)}};
}

} // namespace

Exit backtestCommand(const ScenarioArguments& input, std::optional<int> periods)
{
    const Scenario scenario = validScenario(input);
    const Backtest backtest =
        runBacktest(scenario, periods.value_or(usualBacktestLength(scenario)), ProgressLine().progress());
    if (input.json) {
        printJson(backtestJson(scenario, backtest));
        return Exit::Done;
    }
    print((verdictSentence(scenario, backtest, QLocale::c()) + "\n" +
           coverageSentence(scenario, backtest, QLocale::c()) + "\n")
              .toStdString());
    printTable(policyTable(scenario, backtest));
    if (!scenario.products.empty())
        printTable(worstProductsTable(scenario, backtest));
    print("\nThe consumers and the periods that went worst:\n");
    for (ReportTable table :
         {worstConsumersTable(scenario, backtest), worstPeriodsTable(scenario, backtest)}) {
        table.rowCount = std::min(table.rowCount, worstShown);
        printTable(table);
    }
    return Exit::Done;
}

} // namespace stochtrans::cli
