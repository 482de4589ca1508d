#include "core/presentation/analysis_tables.h"

#include "core/presentation/qt_text.h"
#include "core/presentation/sentences.h"
#include "core/scenario/fields.h"
#include "core/scenario/plan.h"

#include <algorithm>
#include <cmath>
#include <optional>
#include <set>
#include <utility>

namespace stochtrans {
namespace {

using Style = ReportColumn::Style;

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

ReportTable helpedTable(const Scenario& scenario, const SideHelp& help, const QString& gap)
{
    std::set<int> reached;
    for (const Help& own : help.links)
        reached.insert(own.to);
    std::vector<int> order(reached.begin(), reached.end());
    std::ranges::stable_sort(order, std::greater(),
                             [&](int j) { return std::abs(help.consumers[j].closedByOthers.value); });
    ReportRows rows;
    for (const int j : order) {
        const SharedGap& own = help.consumers[j];
        Estimate share = own.closedByOthers;
        for (double* figure : {&share.value, &share.lower, &share.upper})
            *figure = own.gap > 0 ? std::min(1.0, *figure / own.gap) : 0;
        rows.push_back({toQt(scenario.consumers[j].name),
                        own.mainHelper ? toQt(scenario.consumers[*own.mainHelper].name) : QString(), own.gap,
                        own.closedByOthers, share});
    }
    return tableOfRows({{"Consumer", Style::Text},
                        {"Helped most by", Style::Text},
                        {"Expected " + gap},
                        {"Closed by others"},
                        {"As a share", Style::Percent}},
                       std::move(rows));
}

ReportTable helpersTable(const Scenario& scenario, const SideHelp& help, const QString& gap)
{
    ReportRows rows;
    for (const Help& own : help.links)
        rows.push_back(
            {toQt(scenario.consumers[own.from].name), toQt(scenario.consumers[own.to].name), own.closed});
    const bool isShortage = help.side == Side::Shortage;
    return tableOfRows({{isShortage ? "Rush deliveries to" : "Clearing at", Style::Text},
                        {isShortage ? "Also cover" : "Also clears", Style::Text},
                        {"Expected " + gap + " closed"}},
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
    std::vector<ReportColumn> columns{
        {"Consumer", Style::Text},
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
         "Expected corrective action against surplus at this consumer (y- in the paper)."}};
    if (hasStockOnHand(scenario)) {
        columns.insert(columns.begin() + 1, {"On hand"});
        for (int j = 0; j < scenario.consumerCount(); ++j)
            rows[j].insert(rows[j].begin() + 1, scenario.consumers[j].onHand);
    }
    return tableOfRows(std::move(columns), std::move(rows));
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
    std::vector<TitledTable> tables{
        {"Stock",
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
    if (!values.minimums.empty())
        tables.push_back(
            {"Minimums", "What one unit less would save on each route that carries only what it must.",
             routeTable(scenario, values.minimums, fields::minimum, "Saving from one unit less")});
    return tables;
}

std::vector<TitledTable> linkTables(const Scenario& scenario, const LinkValue& value)
{
    std::vector<TitledTable> tables;
    for (const SideHelp& help : value.sides) {
        const bool isShortage = help.side == Side::Shortage;
        const QString gap = isShortage ? "shortage" : "surplus";
        const QString title = isShortage ? "Shortage" : "Surplus";
        const bool widens =
            std::ranges::any_of(help.links, [](const Help& own) { return own.closed.value < 0; });
        const QString caveat = widens ? " Below zero, they add to it." : "";
        tables.push_back({title + " by consumer",
                          QStringLiteral("How much of each linked consumer's %1 is closed by %2 others.%3")
                              .arg(gap, isShortage ? "rush deliveries to" : "clearing stock at", caveat),
                          helpedTable(scenario, help, gap)});
        tables.push_back(
            {title + " by link",
             QStringLiteral("Who helps whom: how much %1 the links close on average.%2").arg(gap, caveat),
             helpersTable(scenario, help, gap)});
    }
    return tables;
}

ReportTable sweepTable(const Sweep& sweep, std::span<const SweepPoint> points)
{
    ReportRows rows;
    for (const SweepPoint& point : points)
        if (point.cost)
            rows.push_back(
                {point.value, *point.cost, point.service.fillRate, point.service.worstNoShortage,
                 toQt(keyOf(point.status)) + (point.problem.empty() ? "" : ". " + toQt(point.problem))});
        else
            rows.push_back({point.value, {}, {}, {}, toQt(point.problem)});
    return tableOfRows(
        {{toQt(sweep.input->label) + (sweep.input->isFactor ? QStringLiteral(" ×") : "")},
         {"Expected cost"},
         {"Fill rate", Style::Percent, "The share of all demand that is met."},
         {"Lowest service level", Style::Percent, "The least chance of no shortage at any consumer."},
         {"Status", Style::Text}},
        std::move(rows));
}

} // namespace stochtrans
