#include "core/io/export/analysis_tables.h"

#include "core/analysis/analysis.h"
#include "core/io/export/figures.h"
#include "core/io/export/result_tables.h"
#include "core/io/files.h"
#include "core/model/fields.h"
#include "core/model/plan.h"

#include <cmath>

namespace stochtrans {
namespace {

using Style = ReportColumn::Style;

QString money(const Scenario& scenario, const Estimate& estimate, const QLocale& locale = {})
{
    return withUnit(figure(estimate, locale), scenario.currency);
}

Estimate inSize(const Estimate& estimate)
{
    return estimate.value >= 0 ? estimate
                               : Estimate{-estimate.value, -estimate.upper, -estimate.lower,
                                          estimate.confidence, estimate.samples};
}

QString shareOf(double part, double whole, const QLocale& locale)
{
    return whole > 0 ? QStringLiteral(", or %1%").arg(locale.toString(100 * part / whole, 'f', 1))
                     : QString();
}

ReportTable routeTable(const Scenario& scenario, std::span<const RouteValue> routes, const TableField& shown,
                       const QString& title)
{
    ReportRows rows;
    for (const RouteValue& route : routes)
        rows.push_back({toQt(scenario.suppliers[route.supplier].name),
                        toQt(scenario.consumers[route.consumer].name),
                        shown.at(scenario, route.supplier, route.consumer), route.value});
    return tableOfRows({{"Supplier", Style::Text}, {"Consumer", Style::Text}, {toQt(shown.label)}, {title}},
                       std::move(rows));
}

} // namespace

ReportTable costSplitTable(const CostSplit& split)
{
    return tableOfRows({{"Part", Style::Text}, {"Expected cost"}}, {{QString("Freight"), split.freight},
                                                                    {QString("Holding"), split.holding},
                                                                    {QString("Shortage"), split.shortage},
                                                                    {QString("Surplus"), split.surplus}});
}

ReportTable consumerRiskTable(const Scenario& scenario, const Risk& risk)
{
    ReportRows rows;
    for (int j = 0; j < scenario.consumerCount(); ++j) {
        const ConsumerRisk& own = risk.consumers[j];
        rows.push_back({toQt(scenario.consumers[j].name), own.delivered, own.lowDemand, own.highDemand,
                        own.fillRate, own.noShortage, own.shortage, own.surplus, own.shortageAction,
                        own.surplusAction});
    }
    return tableOfRows({{"Consumer", Style::Text},
                        {"Delivered"},
                        {"Demand 5%", Style::Number, "Demand is below this one time in twenty."},
                        {"Demand 95%", Style::Number, "Demand is above this one time in twenty."},
                        {"Fill rate", Style::Percent, "The share of demand that the delivery meets."},
                        {"No shortage", Style::Percent, "The chance that the delivery meets all demand."},
                        {"Shortage", Style::Number, "Expected demand beyond the delivery."},
                        {"Surplus", Style::Number, "Expected delivery beyond the demand."},
                        {"Rushed", Style::Number,
                         "Expected corrective action against shortage at this consumer (y+ in the paper)."},
                        {"Cleared", Style::Number,
                         "Expected corrective action against surplus at this consumer (y- in the paper)."}},
                       std::move(rows));
}

std::vector<TitledTable> marginalTables(const Scenario& scenario, const Plan& plan,
                                        const MarginalValues& values)
{
    ReportRows stock;
    for (int i = 0; i < scenario.supplierCount(); ++i) {
        const std::optional<Estimate>& saving = values.stock[i];
        stock.push_back({toQt(scenario.suppliers[i].name), scenario.suppliers[i].stock, shipped(plan, i),
                         saving ? ReportCell(*saving) : ReportCell(QString("no outlet"))});
    }
    ReportRows levels;
    for (const ServicePrice& price : values.serviceLevels) {
        const Consumer& consumer = scenario.consumers[price.consumer];
        levels.push_back({toQt(consumer.name), consumer.serviceLevel.value_or(0), price.required,
                          price.perUnit, price.perPoint});
    }
    return {{"Stock",
             "What one more unit at each supplier would save. A negative saving means that it already has "
             "too much.",
             tableOfRows({{"Supplier", Style::Text}, {"Stock"}, {"Shipped"}, {"Saving from one more unit"}},
                         std::move(stock))},
            {"Full routes", "What one more unit of capacity would save on each route that is full.",
             routeTable(scenario, values.fullRoutes, fields::capacity, "Saving from one more unit")},
            {"Unused routes", "How much cheaper a route must become, at least, before the plan uses it.",
             routeTable(scenario, values.unusedRoutes, fields::cost, "Must fall by")},
            {"Service levels", "What each service level that binds adds to the cost.",
             tableOfRows({{"Consumer", Style::Text},
                          {"Service level", Style::Percent},
                          {"Delivery needed"},
                          {"Cost of one more unit"},
                          {"Cost of the last point"}},
                         std::move(levels))}};
}

ReportTable sweepTable(const Sweep& sweep, std::span<const SweepPoint> points)
{
    ReportRows rows;
    for (const SweepPoint& point : points)
        if (point.cost)
            rows.push_back({point.value, *point.cost, point.service.fillRate, point.service.worstNoShortage,
                            toQt(keyOf(point.status))});
        else
            rows.push_back({point.value, {}, {}, {}, toQt(point.problem)});
    return tableOfRows(
        {{toQt(sweep.input->label) + (sweep.input->isFactor ? QStringLiteral(" ×") : "")},
         {"Expected cost"},
         {"Fill rate", Style::Percent, "The share of all demand that is met."},
         {"Worst no shortage", Style::Percent, "The least chance of no shortage at any consumer."},
         {"Status", Style::Text}},
        std::move(rows));
}

QString riskSentence(const Scenario& scenario, const Risk& risk)
{
    return QStringLiteral("In 19 outcomes of 20 the cost stays below %1 (VaR). The worst one in 20 costs %2 "
                          "on average (CVaR).")
        .arg(money(scenario, risk.valueAtRisk), money(scenario, risk.conditionalValueAtRisk));
}

QString vssSentence(const Scenario& scenario, const InformationValue& value, const QLocale& locale)
{
    const QString rival = QStringLiteral("A plan made for mean demand%1 would cost %2.")
                              .arg(isSeparable(scenario) ? "" : ", ignoring the coupling,",
                                   money(scenario, value.meanPlanCost, locale));
    if (isWithinNoise(value.vss))
        return QStringLiteral("%1 The difference, %2 (VSS), is within the noise.")
            .arg(rival, money(scenario, value.vss, locale));
    if (std::abs(value.vss.value) <= 1e-8 * std::abs(value.meanPlanCost.value))
        return rival + " Planning for uncertainty saves nothing here (VSS).";
    return QStringLiteral("%1 This plan %2 %3%4 (VSS).")
        .arg(rival, value.vss.value > 0 ? "saves" : "costs more, by",
             money(scenario, inSize(value.vss), locale),
             shareOf(std::abs(value.vss.value), value.meanPlanCost.value, locale));
}

QString evpiSentence(const Scenario& scenario, const InformationValue& value, const QLocale& locale)
{
    if (!value.evpi || !value.perfectInformationCost)
        return "The value of knowing demand in advance (EVPI) is not given. " + toQt(whyNoEvpi);
    return QStringLiteral("Knowing demand in advance would bring the cost to %1. No forecast is worth more "
                          "than %2%3 (EVPI).")
        .arg(money(scenario, *value.perfectInformationCost, locale), money(scenario, *value.evpi, locale),
             shareOf(value.evpi->value, value.expectedCost.value, locale));
}

QString differenceSentence(const Scenario& scenario, const Estimate& difference, const QString& subject,
                           const QString& other)
{
    if (difference.lower == 0 && difference.upper == 0)
        return QStringLiteral("%1 costs the same as %2.").arg(subject, other);
    return QStringLiteral("%1 costs %2 %3 than %4%5.")
        .arg(subject, money(scenario, inSize(difference)), difference.value > 0 ? "more" : "less", other,
             isWithinNoise(difference) ? ", which is within the noise" : "");
}

} // namespace stochtrans
