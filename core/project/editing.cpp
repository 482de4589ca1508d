#include "core/project/editing.h"

#include "core/project/calendar.h"
#include "core/project/decisions.h"
#include "core/project/fields.h"
#include "core/project/links.h"
#include "core/project/locations.h"
#include "core/project/products.h"
#include "core/project/shared_limits.h"
#include "core/project/size_caps.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <unordered_set>

namespace stochtrans {
namespace {

template <typename Row>
Origins appendRows(std::vector<Row>& rows, int count, Row model, std::string_view stem)
{
    Origins origins = unchanged(static_cast<int>(rows.size()));
    origins.resize(rows.size() + count);
    std::unordered_set<std::string> taken;
    for (const Row& row : rows)
        taken.insert(row.name);
    for (std::size_t number = rows.size() + 1; rows.size() < origins.size(); ++number) {
        model.name = fmt::format("{} {}", stem, number);
        if (!taken.contains(model.name))
            rows.push_back(model);
    }
    return origins;
}

template <typename Row>
Origins dropRows(std::vector<Row>& rows, std::span<const int> unwanted)
{
    const std::unordered_set<int> dropped(unwanted.begin(), unwanted.end());
    Origins origins;
    std::vector<Row> kept;
    for (int k = 0; k < std::ssize(rows); ++k)
        if (!dropped.contains(k)) {
            kept.push_back(std::move(rows[k]));
            origins.emplace_back(k);
        }
    rows = std::move(kept);
    return origins;
}

/// That of the scenario, and of each product that has its own. Only the scenario's costs cannot stay empty.
void layOut(Scenario& scenario, const TableField& field, const Origins& rows, const Origins& columns)
{
    const bool isCost = &field == &fields::cost;
    const auto fresh = [&](int row, int column) {
        return isCost ? blankCost(scenario) : field.defaultAt(row, column);
    };
    if (Table& table = field.access(scenario); !table.empty() || isCost)
        table = rearranged(table, rows, columns, fresh);
    if (Table& table = field.access(scenario); table.empty() && !isCost)
        table = {};
    for (Product& product : scenario.products)
        if (Table& table = field.access(product); !table.empty())
            table = rearranged(table, rows, columns, fresh);
}

template <typename Row>
void layOutRows(std::vector<Row>& rows, const Origins& origins, const Row& absent)
{
    std::vector<Row> laidOut;
    laidOut.reserve(origins.size());
    for (const std::optional<int>& origin : origins)
        laidOut.push_back(origin && *origin < std::ssize(rows) ? std::move(rows[*origin]) : absent);
    rows = std::move(laidOut);
}

/// For each of the rows before a change, the row that it is afterwards.
Origins successorsOf(const Origins& origins, int countBefore)
{
    Origins successors(countBefore);
    for (int k = 0; k < std::ssize(origins); ++k)
        if (const std::optional<int> origin = origins[k])
            successors[*origin] = k;
    return successors;
}

/// A limit goes with its supplier or its consumer.
void renumberLimits(std::vector<Limit>& limits, std::optional<int> Limit::*end, const Origins& successors)
{
    std::erase_if(limits,
                  [&](const Limit& limit) { return limit.*end && !successors[(limit.*end).value_or(0)]; });
    for (Limit& limit : limits)
        if (const std::optional<int> site = limit.*end)
            limit.*end = successors[*site];
}

/// So does a shipment of the user's plan.
void renumberShipments(Scenario& scenario, int Shipment::*end, const Origins& successors)
{
    const auto renumber = [&](std::vector<Shipment>& shipments) {
        std::erase_if(shipments, [&](const Shipment& own) { return !successors[own.*end]; });
        for (Shipment& own : shipments)
            own.*end = successors[own.*end].value_or(0);
        sortShipments(shipments);
    };
    renumber(scenario.ownPlan);
    for (Product& product : scenario.products)
        renumber(product.ownPlan);
}

/// A link goes with either of its consumers.
void renumberLinks(std::vector<Link>& links, const Origins& successors)
{
    constexpr int gone = -1;
    for (Link& link : links)
        link = {successors[link.row].value_or(gone), successors[link.column].value_or(gone), link.value};
    std::erase_if(links, [](const Link& link) { return link.row == gone || link.column == gone; });
}

} // namespace

Origins unchanged(int count)
{
    Origins origins(count);
    for (int k = 0; k < count; ++k)
        origins[k] = k;
    return origins;
}

Origins matchProducts(const Scenario& before, const Scenario& after)
{
    if (!before.products.empty() && !after.products.empty())
        return matchByName(before.products, after.products);
    Origins origins = unchanged(1);
    origins.resize(productCount(after));
    return origins;
}

Table rearranged(const Table& table, const Origins& rows, const Origins& columns,
                 const std::function<double(int, int)>& fresh)
{
    Table result(static_cast<int>(rows.size()), static_cast<int>(columns.size()));
    for (int row = 0; row < result.rows(); ++row)
        for (int column = 0; column < result.columns(); ++column)
            result(row, column) = rows[row] && columns[column] && !table.empty()
                                      ? table(*rows[row], *columns[column])
                                      : fresh(row, column);
    return result;
}

void replaceSuppliers(Scenario& scenario, std::vector<Supplier> suppliers, const Origins& origins)
{
    caps::requireProductsFit(std::ssize(scenario.products), std::ssize(suppliers), scenario.consumerCount());
    const Origins successors = successorsOf(origins, scenario.supplierCount());
    renumberLimits(scenario.limits, &Limit::supplier, successors);
    renumberShipments(scenario, &Shipment::supplier, successors);
    for (Product& product : scenario.products)
        layOutRows(product.suppliers, origins, supplierWithoutStock());
    scenario.suppliers = std::move(suppliers);
    for (const TableField& field : fields::tablesIn(Section::Routes))
        layOut(scenario, field, origins, unchanged(scenario.consumerCount()));
}

void replaceConsumers(Scenario& scenario, std::vector<Consumer> consumers, const Origins& origins)
{
    caps::requireProductsFit(std::ssize(scenario.products), scenario.supplierCount(), std::ssize(consumers));
    const Origins successors = successorsOf(origins, scenario.consumerCount());
    renumberLimits(scenario.limits, &Limit::consumer, successors);
    renumberShipments(scenario, &Shipment::consumer, successors);
    for (Product& product : scenario.products) {
        layOutRows(product.consumers, origins, consumerWithoutDemand());
        for (const TableField& field : fields::tablesIn(Section::Correction))
            renumberLinks(field.accessLinks(product), successors);
    }
    if (!scenario.correlation.matrix.empty())
        caps::requireMatrixFits("A table of correlations", std::ssize(consumers));
    for (const TableField& field : fields::tablesIn(Section::Correction))
        if (std::ssize(consumers) > caps::coupledConsumers || field.table(scenario).empty())
            renumberLinks(listedLinks(scenario, field), successors);
    scenario.consumers = std::move(consumers);
    for (const TableField& field : fields::tables)
        layOut(scenario, field, field.isSquare() ? origins : unchanged(scenario.supplierCount()), origins);
}

void addSuppliers(Scenario& scenario, int count)
{
    std::vector<Supplier> suppliers = scenario.suppliers;
    const Origins origins = appendRows(suppliers, count, {.stock = 100, .shipAll = false}, "Supplier");
    replaceSuppliers(scenario, std::move(suppliers), origins);
}

void addConsumers(Scenario& scenario, int count)
{
    Consumer model{.demand = {.mean = 100, .sd = 20}, .shortagePenalty = 10, .surplusPenalty = 1};
    if (scenario.meetDemand)
        model.demand = {.type = DemandType::Fixed, .value = model.demand.mean};
    if (!scenario.consumers.empty()) {
        model.shortagePenalty = scenario.consumers.back().shortagePenalty;
        model.surplusPenalty = scenario.consumers.back().surplusPenalty;
    }
    std::vector<Consumer> consumers = scenario.consumers;
    const Origins origins = appendRows(consumers, count, model, "Consumer");
    replaceConsumers(scenario, std::move(consumers), origins);
}

void addProducts(Scenario& scenario, int count)
{
    if (scenario.products.empty())
        splitIntoProducts(scenario, "Product 1");
    caps::requireProductsFit(std::ssize(scenario.products) + count, scenario.supplierCount(),
                             scenario.consumerCount());
    Product model = scenario.products.back();
    model.ownPlan.clear();
    appendRows(scenario.products, count, std::move(model), "Product");
}

void removeProducts(Scenario& scenario, std::span<const int> rows)
{
    dropRows(scenario.products, rows);
    if (scenario.products.empty())
        throw InputError("Nothing was changed: a scenario needs at least one product.");
    dropUnusedPeriods(scenario);
    if (scenario.products.size() == 1)
        scenario = soleProduct(scenario, 0);
}

void addLimits(Scenario& scenario, int count)
{
    double allStock = totalStock(scenario);
    for (const Product& product : scenario.products)
        for (const Supplier& supplier : product.suppliers)
            allStock += product.size * supplier.stock;
    const LimitIndex taken(scenario);
    // First each supplier's total, then each consumer's, and then single routes.
    const auto add = [&](std::optional<int> supplier, std::optional<int> consumer) {
        if (count > 0 && !taken.find(supplier, consumer)) {
            scenario.limits.push_back({supplier, consumer, std::ceil(allStock)});
            --count;
        }
    };
    for (int i = 0; i < scenario.supplierCount(); ++i)
        add(i, std::nullopt);
    for (int j = 0; j < scenario.consumerCount(); ++j)
        add(std::nullopt, j);
    for (int i = 0; i < scenario.supplierCount(); ++i)
        for (int j = 0; j < scenario.consumerCount(); ++j)
            add(i, j);
    add(std::nullopt, std::nullopt);
    if (count > 0)
        throw InputError("Nothing was changed: every route and every total has its limit already.");
}

void removeLimits(Scenario& scenario, std::span<const int> rows)
{
    dropRows(scenario.limits, rows);
}

void removeSuppliers(Scenario& scenario, std::span<const int> rows)
{
    std::vector<Supplier> suppliers = scenario.suppliers;
    const Origins origins = dropRows(suppliers, rows);
    replaceSuppliers(scenario, std::move(suppliers), origins);
}

void removeConsumers(Scenario& scenario, std::span<const int> rows)
{
    std::vector<Consumer> consumers = scenario.consumers;
    const Origins origins = dropRows(consumers, rows);
    replaceConsumers(scenario, std::move(consumers), origins);
    dropUnusedPeriods(scenario);
}

void replacePeriods(Scenario& scenario, const Origins& origins)
{
    const auto layOutSeries = [&](std::vector<double>& values, double fresh) {
        std::vector<double> laidOut;
        for (const std::optional<int>& origin : origins)
            laidOut.push_back(origin && *origin < std::ssize(values) ? values[*origin] : fresh);
        values = std::move(laidOut);
    };
    forAllConsumers(scenario, [&](Consumer& consumer) {
        if (!recordsOf(consumer).empty())
            layOutSeries(recordsOf(consumer), missing);
    });
    if (!scenario.historyWeights.empty())
        layOutSeries(scenario.historyWeights, scenario.historyWeights.back());
}

void addPeriods(Scenario& scenario, int count)
{
    Origins origins = unchanged(periodCount(scenario));
    origins.resize(origins.size() + count);
    for (Consumer& consumer : scenario.consumers)
        if (consumer.demand.type == DemandType::History)
            consumer.demand.values.resize(origins.size(), missing);
    replacePeriods(scenario, origins);
    for (Calendar& calendar = scenario.calendar; isDated(scenario) && count > 0; --count)
        calendar.dates.push_back(dateAfter(calendar.dates, calendar.period));
}

void removePeriods(Scenario& scenario, std::span<const int> periods)
{
    Origins origins = unchanged(periodCount(scenario));
    replacePeriods(scenario, dropRows(origins, periods));
    dropRows(scenario.calendar.dates, periods);
    dropUnusedPeriods(scenario);
}

void dropUnusedPeriods(Scenario& scenario)
{
    if (periodCount(scenario) > 0)
        return;
    scenario.historyWeights.clear();
    scenario.calendar = {};
    scenario.zerosAreClosed = false;
    forAllConsumers(scenario, [](Consumer& consumer) { consumer.events.clear(); });
    for (Product& product : scenario.products)
        product.events.clear();
}

void meetAllDemand(Scenario& scenario, std::span<const double> means)
{
    scenario.meetDemand = true;
    for (int j = 0; j < scenario.consumerCount(); ++j)
        setDemand(scenario.consumers[j], {.type = DemandType::Fixed, .value = means[j]});
}

Scenario blankProject()
{
    Scenario scenario;
    addSuppliers(scenario, 2);
    addConsumers(scenario, 2);
    scenario.routes.cost = Table(2, 2, 1.0);
    return scenario;
}

} // namespace stochtrans
