#include "core/presentation/analysis_tables.h"

#include "core/analysis/service.h"
#include "core/presentation/figures.h"
#include "core/presentation/qt_text.h"
#include "core/presentation/run_sentences.h"
#include "core/project/fields.h"
#include "core/project/links.h"
#include "core/project/plan.h"

#include <algorithm>
#include <cmath>
#include <optional>
#include <set>
#include <utility>

namespace stochtrans {
namespace {

using Style = ReportColumn::Style;

ReportTable routeTable(const Model& model, std::span<const RouteValue> routes, const TableField& shown,
                       const QString& title)
{
    const Outline& outline = model.outline();
    ReportRows rows;
    for (const RouteValue& route : routes)
        rows.push_back({toQt(outline.suppliers[route.supplier].name),
                        toQt(outline.consumers[route.consumer].name),
                        shown.at(model.product(), route.supplier, route.consumer), route.value});
    return tableOfRows({{"Supplier", Style::Text}, {"Consumer", Style::Text}, {toQt(shown.label)}, {title}},
                       std::move(rows));
}

ReportTable helpedTable(const Outline& outline, const SideHelp& help, const QString& gap)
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
        rows.push_back({toQt(outline.consumers[j].name),
                        own.mainHelper ? toQt(outline.consumers[*own.mainHelper].name) : QString(), own.gap,
                        own.closedByOthers, share});
    }
    return tableOfRows({{"Consumer", Style::Text},
                        {"Affected most by", Style::Text},
                        {"Expected " + gap},
                        {"Closed by others"},
                        {"As a share", Style::Percent}},
                       std::move(rows));
}

ReportTable helpersTable(const Outline& outline, const SideHelp& help, const QString& gap)
{
    ReportRows rows;
    for (const Help& own : help.links)
        rows.push_back(
            {toQt(outline.consumers[own.from].name), toQt(outline.consumers[own.to].name), own.closed});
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

ReportTable consumerRiskTable(const Model& model, const Plan& plan, const Risk& risk)
{
    const Outline& outline = model.outline();
    const std::vector<double> available = model.delivered(plan);
    const auto shortage = [&](int j) { return model.demand(j).shortage(available[j]); };
    const auto fillRate = [&](int j) { return fillRateOf(model.demand(j).mean(), shortage(j)); };
    // Of two with the same fill rate as it is shown, the one that lacks more comes first.
    std::vector<std::tuple<double, double, int>> order;
    order.reserve(model.consumerCount());
    for (int j = 0; j < model.consumerCount(); ++j)
        order.emplace_back(std::round(1000 * fillRate(j)), -shortage(j), j);
    std::ranges::sort(order);

    std::vector<ReportColumn> columns;
    ReportRows rows(order.size());
    const auto add = [&](bool isShown, ReportColumn column, const std::function<ReportCell(int)>& cell) {
        for (std::size_t row = 0; isShown && row < rows.size(); ++row)
            rows[row].push_back(cell(std::get<int>(order[row])));
        if (isShown)
            columns.push_back(std::move(column));
    };
    const bool isUncertain = std::ranges::any_of(
        risk.consumers, [](const ConsumerRisk& own) { return own.lowDemand != own.highDemand; });
    add(true, {"Consumer", Style::Text}, [&](int j) { return toQt(outline.consumers[j].name); });
    add(hasStockOnHand(model.product()), {"On hand"}, [&](int j) { return model.network().onHand(j); });
    add(true, {"Delivered"}, [&](int j) { return risk.consumers[j].delivered; });
    add(!isUncertain, {"Demand"}, [&](int j) { return model.demand(j).mean(); });
    add(isUncertain, {"Demand 5%", Style::Number, "Demand is below this one time in twenty."},
        [&](int j) { return risk.consumers[j].lowDemand; });
    add(isUncertain, {"Demand 95%", Style::Number, "Demand is above this one time in twenty."},
        [&](int j) { return risk.consumers[j].highDemand; });
    add(true, {"Fill rate", Style::Percent, "The share of demand that the delivery meets."}, fillRate);
    add(isUncertain, {"No shortage", Style::Percent, "The chance that the delivery meets all demand."},
        [&](int j) { return model.demand(j).cdf(available[j] * (1 + 1e-11)); });
    add(true, {"Shortage", Style::Number, "Expected demand beyond the delivery."}, shortage);
    add(true, {"Surplus", Style::Number, "Expected delivery beyond the demand."},
        [&](int j) { return model.demand(j).surplus(available[j]); });
    // Their intervals would make the table too wide, so the widest stands in the help.
    const auto addAction = [&](const TableField& field, const char* title, const QString& help,
                               Estimate ConsumerRisk::*action) {
        double widest = 0;
        for (const ConsumerRisk& own : risk.consumers)
            widest = std::max(widest, (own.*action).halfWidth());
        add(!outline.meetDemand && linkCountOf(field.of(model.product())) > 0,
            {title, Style::Number,
             help + QStringLiteral(" It is sampled, to within %1.").arg(roughFigure(widest))},
            [&](int j) { return (risk.consumers[j].*action).value; });
    };
    addAction(fields::shortageCorrection, "Rushed",
              "The part of the shortage that it must cover itself (y+ in the paper).",
              &ConsumerRisk::shortageAction);
    addAction(fields::surplusCorrection, "Cleared",
              "The part of the surplus that it must clear itself (y- in the paper).",
              &ConsumerRisk::surplusAction);
    return tableOfRows(std::move(columns), std::move(rows));
}

std::vector<TitledTable> marginalTables(const Model& model, const Plan& plan, const MarginalValues& values)
{
    const Outline& outline = model.outline();
    ReportRows stock;
    for (int i = 0; i < outline.supplierCount(); ++i) {
        const std::optional<Estimate>& saving = values.stock[i];
        stock.push_back({toQt(outline.suppliers[i].name), model.network().supplier(i).stock, shipped(plan, i),
                         saving ? ReportCell(*saving) : ReportCell(QString("no outlet"))});
    }
    const auto valueIn = [](const std::vector<ReportCell>& row) {
        const auto* estimate = std::get_if<Estimate>(&row.back());
        return estimate != nullptr ? std::abs(estimate->value) : 0;
    };
    ReportRows levels;
    for (const ServicePrice& price : values.serviceLevels) {

        levels.push_back({toQt(outline.consumers[price.consumer].name), model.serviceLevel(price.consumer),
                          price.required, price.perUnit, price.perPoint});
    }
    for (ReportRows* rows : {&stock, &levels})
        std::ranges::stable_sort(*rows, std::greater(), valueIn);
    std::vector<TitledTable> tables{
        {"Stock",
         "What one more unit at each supplier would save. A negative saving means that it already has "
         "too much.",
         tableOfRows({{"Supplier", Style::Text}, {"Stock"}, {"Shipped"}, {"Saving from one more unit"}},
                     std::move(stock))},
        {"Full routes", "What one more unit of capacity would save on each route that is full.",
         routeTable(model, values.fullRoutes, fields::capacity, "Saving from one more unit")},
        {"Unused routes", "How much cheaper a route must become, at least, before the plan uses it.",
         routeTable(model, values.unusedRoutes, fields::cost, "Must fall by")},
        {"Service levels", "What each service level that binds adds to the cost.",
         tableOfRows({{"Consumer", Style::Text},
                      {"Service level", Style::Percent},
                      {"Delivery needed"},
                      {"Cost of one more unit"},
                      {"Cost of the last point"}},
                     std::move(levels))}};
    if (!values.minimums.empty())
        tables.push_back({"Minimums",
                          "What one unit less would save on each route that carries only what it must.",
                          routeTable(model, values.minimums, fields::minimum, "Saving from one unit less")});
    return tables;
}

std::vector<TitledTable> linkTables(const Outline& outline, const LinkValue& value)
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
                          helpedTable(outline, help, gap)});
        tables.push_back(
            {title + " by link",
             QStringLiteral("Who helps whom: how much %1 the links close on average.%2").arg(gap, caveat),
             helpersTable(outline, help, gap)});
    }
    return tables;
}

ReportTable sweepTable(const Sweep& sweep, std::span<const SweepPoint> points)
{
    ReportRows rows;
    for (const SweepPoint& point : points)
        if (point.cost)
            rows.push_back({point.value, *point.cost, point.service.fillRate, point.service.worstNoShortage,
                            point.problem.empty() ? toQt(keyOf(point.status))
                            : point.status == Status::Converged
                                ? toQt(point.problem)
                                : toQt(keyOf(point.status)) + ". " + toQt(point.problem)});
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
