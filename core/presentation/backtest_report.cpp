#include "core/presentation/backtest_report.h"

#include "core/analysis/plan_costs.h"
#include "core/forecast/track.h"
#include "core/presentation/figures.h"
#include "core/presentation/forecast_sentences.h"
#include "core/presentation/qt_text.h"
#include "core/project/calendar.h"
#include "core/project/plan.h"
#include "core/support/text.h"

#include <QStringList>

#include <algorithm>
#include <array>
#include <cmath>

namespace stochtrans {
namespace {

ReportColumn fillRateColumn()
{
    return {"Fill rate", percentStyle, "The share of demand that the deliveries met."};
}

ReportColumn wasteColumn()
{
    return {"Waste", percentStyle, "The share of the deliveries that was left over."};
}

QString periodNoun(const Project& project)
{
    return toQt(keyOf(project.calendar.period));
}

QString comparison(const Project& project, const Backtest& backtest, Policy rule, const QLocale& locale)
{
    const Estimate saving = backtest.saving(rule);
    const QString name = rule == Policy::AllHistory ? "all history" : "the recent average";
    if (saving.lower == 0 && saving.upper == 0)
        return QStringLiteral("It costs the same as %1.").arg(name);
    const double size = std::abs(saving.value);
    const double base = backtest.meanCost(rule);
    const QString number =
        std::isfinite(saving.halfWidth()) ? figure(inSize(saving), locale) : figure(size, locale);
    const QString amount =
        withUnit(number, project.currency) + " a " + periodNoun(project) +
        (base > 0 ? QStringLiteral(" (%1)").arg(percentage(size / base, locale)) : QString());
    if (isWithinNoise(saving))
        return QStringLiteral("Against %1 it %2 %3, which may be chance.")
            .arg(name, saving.value > 0 ? "saves" : "loses", amount);
    return (saving.value > 0 ? QStringLiteral("Against %1 it saves %2.")
                             : QStringLiteral("A simple rule wins: against %1 it loses %2."))
        .arg(name, amount);
}

/// `held` is the share of the records that lay in the band.
QString judgementOfBand(const Estimate& held, int records)
{
    // With many records, a miss that no planner would notice is still more than chance.
    constexpr double harmless = 0.025;
    constexpr int fewestRecords = 100;
    const bool isNear = std::abs(held.value - claimedCoverage) <= harmless;
    if (records < fewestRecords ||
        (!isNear && held.lower <= claimedCoverage && held.upper >= claimedCoverage))
        return "but that leaves much to chance";
    return isNear ? "about as it should"
           : held.value < claimedCoverage
               ? "so it is too narrow, and plans will fall short more often than they say"
               : "so it is wider than it needs to be";
}

/// `rows` holds each one's name, and `divisor` turns its sums into the figures shown.
ReportTable worstFirst(const QString& title, const QString& per, std::vector<std::pair<QString, Scores>> rows,
                       double divisor)
{
    std::erase_if(rows, [](const auto& row) { return row.second.records == 0; });
    std::ranges::stable_sort(rows, std::greater(), [](const auto& row) { return row.second.regret(); });
    ReportRows cells;
    for (const auto& [name, scores] : rows) {
        const Tallies& own = scores[Policy::Forecast];
        cells.push_back({name, scores.regret() / divisor, own.demand / divisor, own.delivered / divisor,
                         own.fillRate(), own.waste(), scores.inBand / scores.records});
    }
    return tableOfRows({{title, textStyle},
                        {"Above hindsight", numberStyle,
                         "What the plans cost" + per + " beyond plans that knew the demand."},
                        {"Demand", numberStyle, "What was sold" + per + "."},
                        {"Delivered", numberStyle, "What the plans delivered" + per + "."},
                        fillRateColumn(),
                        wasteColumn(),
                        {"In band", percentStyle, "How many records lay within the forecast's 90% band."}},
                       std::move(cells));
}

template <typename Row>
ReportTable worstRows(const QString& title, const std::vector<Row>& named, std::span<const Scores> scores,
                      const Project& project, const Backtest& backtest)
{
    std::vector<std::pair<QString, Scores>> rows;
    rows.reserve(named.size());
    for (std::size_t k = 0; k < named.size(); ++k)
        rows.emplace_back(toQt(named[k].name), scores[k]);
    return worstFirst(title, " in an average " + periodNoun(project), std::move(rows),
                      static_cast<double>(backtest.periods.size()));
}

} // namespace

std::string_view keyOf(Policy policy)
{
    constexpr std::array<std::string_view, policies.size()> keys{"forecast", "all_history", "recent_average",
                                                                 "hindsight"};
    return keys.at(static_cast<std::size_t>(policy));
}

QString labelOf(Policy policy)
{
    QString label = toQt(keyOf(policy)).replace(u'_', u' ');
    label.front() = label.front().toUpper();
    return label;
}

QString verdictSentence(const Project& project, const Backtest& backtest, const QLocale& locale)
{
    const PeriodLength length = project.calendar.period;
    return QStringLiteral("%1 %2, planning by the forecast would have cost %3 a %4. %5 %6")
        .arg(backtest.periods.size() > 1
                 ? "Over the " + toQt(counted(std::ssize(backtest.periods), keyOf(length))) + " to"
                 : "For",
             periodText(backtest.periods.back().date, length),
             withUnit(figure(backtest.meanCost(Policy::Forecast), locale), project.currency),
             periodNoun(project), comparison(project, backtest, Policy::RecentAverage, locale),
             comparison(project, backtest, Policy::AllHistory, locale));
}

QString coverageSentence(const Project& project, const Backtest& backtest, const QLocale& locale)
{
    const Estimate held = backtest.coverage();
    QString text = QStringLiteral("The 90% band held %1 of the records, %2.")
                       .arg(percentage(held.value, locale), judgementOfBand(held, backtest.total.records));
    if (const auto missed = std::ranges::count(backtest.periods, true, &BacktestPeriod::missedServiceLevels);
        missed > 0)
        text += QStringLiteral(
                    " For %1 the service levels were out of reach, and the plan was made without them.")
                    .arg(toQt(counted(missed, keyOf(project.calendar.period))));
    QStringList leftOut;
    if (anyProduct(project, hasStockOnHand))
        leftOut << "stock on hand";
    if (anyProduct(project, [](const ProductView& own) { return !own.matrix(&Tables::locked).empty(); }))
        leftOut << "locked shipments";
    if (!leftOut.isEmpty())
        text += QStringLiteral(" The backtest leaves out %1, as no past %2 had the same.")
                    .arg(leftOut.join(" and "), periodNoun(project));
    return text;
}

ReportTable policyTable(const Project& project, const Backtest& backtest)
{
    ReportRows rows;
    for (const Policy policy : policies) {
        const Estimate saving = backtest.saving(policy);
        const bool isRule = policy == Policy::AllHistory || policy == Policy::RecentAverage;
        rows.push_back({labelOf(policy), backtest.meanCost(policy),
                        !isRule                       ? ReportCell()
                        : std::isfinite(saving.lower) ? ReportCell(saving)
                                                      : ReportCell(saving.value),
                        backtest.total[policy].fillRate(), backtest.total[policy].waste()});
    }
    return tableOfRows(
        {{"Planned from", textStyle,
          "All history: every earlier record, as it stands. Recent average: the mean of the last "
          "four comparable periods, taken as certain. Hindsight: what was really sold."},
         {"Cost a " + periodNoun(project)},
         {"Forecast saves", numberStyle, "Its interval allows for runs of good and of bad periods."},
         fillRateColumn(),
         wasteColumn()},
        std::move(rows));
}

ReportTable worstConsumersTable(const Project& project, const Backtest& backtest)
{
    return worstRows("Consumer", project.consumers, backtest.consumers, project, backtest);
}

ReportTable worstProductsTable(const Project& project, const Backtest& backtest)
{
    return worstRows("Product", project.products, backtest.products, project, backtest);
}

ReportTable worstPeriodsTable(const Project& project, const Backtest& backtest)
{
    const bool isDaily = project.calendar.period == PeriodLength::Day;
    std::vector<std::pair<QString, Scores>> rows;
    for (const BacktestPeriod& period : backtest.periods) // In this form the column sorts by time.
        rows.emplace_back(
            toQt(isoText(period.date)) +
                (isDaily ? " " + periodText(period.date, PeriodLength::Day).section(u' ', 0, 0) : QString()),
            period.scores);
    return worstFirst("Date", {}, std::move(rows), 1);
}

} // namespace stochtrans
