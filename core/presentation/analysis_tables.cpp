#include "core/presentation/analysis_tables.h"

#include "core/analysis/service.h"
#include "core/presentation/figures.h"
#include "core/presentation/qt_text.h"
#include "core/presentation/run_sentences.h"
#include "core/project/fields.h"
#include "core/project/links.h"
#include "core/project/plan.h"
#include "core/project/shared_limits.h"

#include <algorithm>
#include <cmath>
#include <optional>
#include <set>
#include <utility>

namespace stochtrans {
namespace {

ReportTable routeTable(const Model& model, std::span<const RouteValue> routes, const TableField& shown,
                       const QString& title)
{
    const Outline& outline = model.outline();
    ReportRows rows;
    for (const RouteValue& route : routes)
        rows.push_back({toQt(outline.suppliers[route.supplier].name),
                        toQt(outline.consumers[route.consumer].name),
                        shown.at(model.product(), route.supplier, route.consumer), route.value});
    return tableOfRows({{"Supplier", textStyle}, {"Consumer", textStyle}, {toQt(shown.label)}, {title}},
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
    return tableOfRows({{"Consumer", textStyle},
                        {"Affected most by", textStyle},
                        {"Expected " + gap},
                        {"Closed by others"},
                        {"As a share", percentStyle}},
                       std::move(rows));
}

ReportTable helpersTable(const Outline& outline, const SideHelp& help, const QString& gap)
{
    ReportRows rows;
    for (const Help& own : help.links)
        rows.push_back(
            {toQt(outline.consumers[own.from].name), toQt(outline.consumers[own.to].name), own.closed});
    const bool isShortage = help.side == Side::Shortage;
    return tableOfRows({{isShortage ? "Rush deliveries to" : "Clearing at", textStyle},
                        {isShortage ? "Also cover" : "Also clears", textStyle},
                        {"Expected " + gap + " closed"}},
                       std::move(rows));
}

struct Saving {
    QString change;
    Estimate amount;
};

void addSavings(const Model& model, const MarginalValues& values, std::vector<Saving>& savings)
{
    const Outline& whole = model.outline();
    const QString of = whole.listsProducts ? toQt(model.terms().name) + ": " : QString();
    const auto route = [&](const RouteValue& own) {
        return QStringLiteral("from %1 to %2")
            .arg(toQt(whole.suppliers[own.supplier].name), toQt(whole.consumers[own.consumer].name));
    };
    for (int i = 0; i < std::ssize(values.stock); ++i)
        if (const std::optional<Estimate>& saving = values.stock[i])
            savings.push_back(
                {of + (saving->value > 0 ? "One more unit of stock at " : "One unit less of stock at ") +
                     toQt(whole.suppliers[i].name),
                 inSize(*saving)});
    for (const RouteValue& own : values.fullRoutes)
        savings.push_back({of + "One more unit of capacity " + route(own), own.value});
    for (const RouteValue& own : values.minimums)
        savings.push_back({of + "One unit less as the minimum " + route(own), own.value});
    for (const ServicePrice& own : values.serviceLevels)
        savings.push_back(
            {of + "One unit less for the service level of " + toQt(whole.consumers[own.consumer].name),
             own.perUnit});
}

} // namespace

ReportTable costSplitTable(const CostSplit& split)
{
    return tableOfRows({{"Part", textStyle}, {"Expected cost"}}, {{QString("Freight"), split.freight},
                                                                  {QString("Holding"), split.holding},
                                                                  {QString("Shortage"), split.shortage},
                                                                  {QString("Surplus"), split.surplus}});
}

ReportTable consumerRiskTable(const Model& model, const Plan& plan, const Risk& risk)
{
    const Outline& outline = model.outline();
    const std::vector<double> available = model.delivered(plan);
    std::vector<double> shortages;
    std::vector<int> order;
    for (int j = 0; j < model.consumerCount(); ++j) {
        shortages.push_back(model.demand(j).shortage(available[j]));
        order.push_back(j);
    }
    const auto fillRate = [&](int j) { return fillRateOf(model.demand(j).mean(), shortages[j]); };
    // Of two with the same fill rate as it is shown, the one that lacks more comes first.
    std::ranges::stable_sort(order, {},
                             [&](int j) { return std::pair(std::round(1000 * fillRate(j)), -shortages[j]); });

    ReportRows rows;
    for (const int j : order) {
        const ConsumerRisk& own = risk.consumers[j];
        const Distribution& demand = model.demand(j);
        rows.push_back({toQt(outline.consumers[j].name), model.network().onHand(j), own.delivered,
                        demand.mean(), own.lowDemand, own.highDemand, fillRate(j),
                        demand.cdf(available[j] * (1 + 1e-11)), shortages[j], demand.surplus(available[j]),
                        own.shortageAction.value, own.surplusAction.value});
    }

    // Their intervals would make the table too wide, so the widest stands in the help.
    const auto actionColumn = [&](const TableField& field, const char* title, const QString& help,
                                  Estimate ConsumerRisk::*action) {
        double widest = 0;
        for (const ConsumerRisk& own : risk.consumers)
            widest = std::max(widest, (own.*action).halfWidth());
        return shownIf(!outline.meetDemand && linkCountOf(field.of(model.product())) > 0,
                       {title, numberStyle,
                        help + QStringLiteral(" It is sampled, to within %1.").arg(roughFigure(widest))});
    };
    const bool isUncertain = std::ranges::any_of(
        risk.consumers, [](const ConsumerRisk& own) { return own.lowDemand != own.highDemand; });
    return tableOfRows(
        {{"Consumer", textStyle},
         shownIf(hasStockOnHand(model.product()), {"On hand"}),
         {"Delivered"},
         shownIf(!isUncertain, {"Demand"}),
         shownIf(isUncertain, {"Demand 5%", numberStyle, "Demand is below this one time in twenty."}),
         shownIf(isUncertain, {"Demand 95%", numberStyle, "Demand is above this one time in twenty."}),
         {"Fill rate", percentStyle, "The share of demand that the delivery meets."},
         shownIf(isUncertain,
                 {"No shortage", percentStyle, "The chance that the delivery meets all demand."}),
         {"Shortage", numberStyle, "Expected demand beyond the delivery."},
         {"Surplus", numberStyle, "Expected delivery beyond the demand."},
         actionColumn(fields::shortageCorrection, "Rushed",
                      "The part of the shortage that it must cover itself (y+ in the paper).",
                      &ConsumerRisk::shortageAction),
         actionColumn(fields::surplusCorrection, "Cleared",
                      "The part of the surplus that it must clear itself (y- in the paper).",
                      &ConsumerRisk::surplusAction)},
        std::move(rows));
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
         tableOfRows({{"Supplier", textStyle}, {"Stock"}, {"Shipped"}, {"Saving from one more unit"}},
                     std::move(stock))},
        {"Full routes", "What one more unit of capacity would save on each route that is full.",
         routeTable(model, values.fullRoutes, fields::capacity, "Saving from one more unit")},
        {"Unused routes", "How much cheaper a route must become, at least, before the plan uses it.",
         routeTable(model, values.unusedRoutes, fields::cost, "Must fall by")},
        {"Service levels", "What each service level that binds adds to the cost.",
         tableOfRows({{"Consumer", textStyle},
                      {"Service level", percentStyle},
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
         {"Fill rate", percentStyle, "The share of all demand that is met."},
         {"Lowest service level", percentStyle, "The least chance of no shortage at any consumer."},
         {"Status", textStyle}},
        std::move(rows));
}

ReportTable bestChanges(const Study& study, const Progress& progress)
{
    constexpr std::size_t mostChanges = 8;
    const StudyPointer solved = study.solvers();
    const Instance& instance = study.instance();
    const Outline& whole = study.outline();
    const Result& total = solved->total();
    std::vector<Saving> savings;
    for (int product = 0; product < instance.size() && !solved->whyNot(Job::MarginalValues); ++product)
        addSavings(instance.model(product),
                   solved->of(product)->marginals(progress.step(product, instance.size())), savings);
    for (std::size_t k = 0; k < total.limits.size(); ++k) {
        const double value = total.limits[k].value.value_or(0);
        savings.push_back({"One more unit for the limit " + toQt(routesOf(whole, instance.limits()[k])),
                           {value, value, value}});
    }
    std::ranges::stable_sort(savings, std::greater(), [](const Saving& own) { return own.amount.value; });

    ReportRows rows;
    for (const Saving& own : savings)
        if (rows.size() < mostChanges && own.amount.lower > planRoundOff * savings.front().amount.value)
            rows.push_back({own.change, own.amount});
    return tableOfRows(
        {{"Change", textStyle}, {whole.currency.empty() ? "Saving" : "Saving, " + toQt(whole.currency)}},
        std::move(rows));
}

} // namespace stochtrans
