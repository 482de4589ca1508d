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

/// Calls `visit` with the shared matrix, and then with that of each product.
template <typename Visit>
void forAllMatrices(Project& project, const TableField& field, Visit visit)
{
    visit(field.of(project.tables));
    for (ProductInput& product : project.products)
        visit(field.of(product.tables));
}

/// Only the shared costs cannot stay empty.
void layOut(Project& project, const TableField& field, const Origins& rows, const Origins& columns)
{
    const auto fresh = [&](int row, int column) {
        return &field == &fields::cost ? blankCost(project) : field.defaultAt(row, column);
    };
    forAllMatrices(project, field, [&](Matrix& matrix) {
        const bool isRequired = &matrix == &project.tables.cost;
        if (isRequired || !matrix.table.empty())
            matrix.table = rearranged(matrix.table, rows, columns, fresh);
        if (!isRequired && matrix.table.empty())
            matrix.table = {};
    });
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
void renumberShipments(Project& project, int Shipment::*end, const Origins& successors)
{
    for (ProductInput& product : project.products) {
        std::erase_if(product.ownPlan, [&](const Shipment& own) { return !successors[own.*end]; });
        for (Shipment& own : product.ownPlan)
            own.*end = successors[own.*end].value_or(0);
        sortShipments(product.ownPlan);
    }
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

Origins matchProducts(const Project& before, const Project& after)
{
    if (before.listsProducts && after.listsProducts)
        return matchByName(before.products, after.products);
    Origins origins = unchanged(1);
    origins.resize(after.productCount());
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

void replaceSuppliers(Project& project, std::vector<Site> suppliers, const Origins& origins)
{
    caps::requireProductsFit(std::ssize(project.products), std::ssize(suppliers), project.consumerCount());
    const Origins successors = successorsOf(origins, project.supplierCount());
    renumberLimits(project.limits, &Limit::supplier, successors);
    renumberShipments(project, &Shipment::supplier, successors);
    for (ProductInput& product : project.products)
        layOutRows(product.supplies, origins, noSupply());
    project.suppliers = std::move(suppliers);
    for (const TableField& field : fields::tablesIn(Section::Routes))
        layOut(project, field, origins, unchanged(project.consumerCount()));
}

void replaceConsumers(Project& project, std::vector<Site> consumers, const Origins& origins)
{
    caps::requireProductsFit(std::ssize(project.products), project.supplierCount(), std::ssize(consumers));
    const Origins successors = successorsOf(origins, project.consumerCount());
    renumberLimits(project.limits, &Limit::consumer, successors);
    renumberShipments(project, &Shipment::consumer, successors);
    for (ProductInput& product : project.products)
        layOutRows(product.needs, origins, noNeed());
    forAllMatrices(project, fields::correlation, [&](const Matrix& matrix) {
        if (!matrix.table.empty())
            caps::requireMatrixFits("A table of correlations", std::ssize(consumers));
    });
    for (const TableField& field : fields::tablesIn(Section::Correction))
        forAllMatrices(project, field, [&](Matrix& matrix) {
            renumberLinks(std::ssize(consumers) > caps::coupledConsumers ? listedLinks(matrix) : matrix.links,
                          successors);
        });
    project.consumers = std::move(consumers);
    for (const TableField& field : fields::tables)
        layOut(project, field, field.isSquare() ? origins : unchanged(project.supplierCount()), origins);
}

void addSuppliers(Project& project, std::optional<int> product, int count)
{
    std::vector<Site> suppliers = project.suppliers;
    const Origins origins = appendRows(suppliers, count, {}, "Supplier");
    replaceSuppliers(project, std::move(suppliers), origins);
    if (product)
        std::ranges::fill(std::span(project.products[*product].supplies).last(count),
                          Supply{.stock = 100, .shipAll = false});
}

void addConsumers(Project& project, std::optional<int> product, int count)
{
    std::vector<Site> consumers = project.consumers;
    const Origins origins = appendRows(consumers, count, {}, "Consumer");
    replaceConsumers(project, std::move(consumers), origins);
    if (!product)
        return;
    const std::span<Need> needs = project.products[*product].needs;
    Need model{.demand = {.mean = 100, .sd = 20}, .shortagePenalty = 10, .surplusPenalty = 1};
    if (project.meetDemand)
        model.demand = {.type = DemandType::Fixed, .value = model.demand.mean};
    if (const std::span<const Need> earlier = needs.first(needs.size() - count); !earlier.empty()) {
        model.shortagePenalty = earlier.back().shortagePenalty;
        model.surplusPenalty = earlier.back().surplusPenalty;
    }
    std::ranges::fill(needs.last(count), model);
}

void addProducts(Project& project, int count)
{
    caps::requireProductsFit(std::ssize(project.products) + count, project.supplierCount(),
                             project.consumerCount());
    if (!project.listsProducts)
        listProducts(project, "Product 1");
    ProductInput model = project.products.back();
    model.ownPlan.clear();
    appendRows(project.products, count, std::move(model), "Product");
}

void removeProducts(Project& project, std::span<const int> rows)
{
    if (std::unordered_set<int>(rows.begin(), rows.end()).size() >= project.products.size())
        throw InputError("Nothing was changed: a scenario needs at least one product.");
    dropRows(project.products, rows);
    dropUnusedPeriods(project);
    if (project.productCount() == 1 && std::ranges::count(unsoldConsumers(project, 0), true) == 0)
        keepOnlyProduct(project, 0);
}

void addLimits(Project& project, int count)
{
    double allStock = 0;
    for (int product = 0; product < project.productCount(); ++product)
        allStock += project.products[product].size * totalStock(viewOf(project, product));
    const LimitIndex taken(project, project.limits);
    // First each supplier's total, then each consumer's, and then single routes.
    const auto add = [&](std::optional<int> supplier, std::optional<int> consumer) {
        if (count > 0 && !taken.find(supplier, consumer)) {
            project.limits.push_back({supplier, consumer, std::ceil(allStock)});
            --count;
        }
    };
    for (int i = 0; i < project.supplierCount(); ++i)
        add(i, std::nullopt);
    for (int j = 0; j < project.consumerCount(); ++j)
        add(std::nullopt, j);
    for (int i = 0; i < project.supplierCount(); ++i)
        for (int j = 0; j < project.consumerCount(); ++j)
            add(i, j);
    add(std::nullopt, std::nullopt);
    if (count > 0)
        throw InputError("Nothing was changed: every route and every total has its limit already.");
}

void removeLimits(Project& project, std::span<const int> rows)
{
    dropRows(project.limits, rows);
}

void removeSuppliers(Project& project, std::span<const int> rows)
{
    std::vector<Site> suppliers = project.suppliers;
    const Origins origins = dropRows(suppliers, rows);
    replaceSuppliers(project, std::move(suppliers), origins);
}

void removeConsumers(Project& project, std::span<const int> rows)
{
    std::vector<Site> consumers = project.consumers;
    const Origins origins = dropRows(consumers, rows);
    replaceConsumers(project, std::move(consumers), origins);
    dropUnusedPeriods(project);
}

void replacePeriods(Project& project, const Origins& origins)
{
    forAllNeeds(project, [&](Need& need) {
        if (!recordsOf(need).empty())
            layOutRows(recordsOf(need), origins, missing);
    });
    if (!project.historyWeights.empty())
        layOutRows(project.historyWeights, origins, double{project.historyWeights.back()});
}

void addPeriods(Project& project, int count)
{
    Origins origins = unchanged(periodCount(project));
    origins.resize(origins.size() + count);
    forAllNeeds(project, [&](Need& need) {
        if (need.demand.type == DemandType::History)
            need.demand.values.resize(origins.size(), missing);
    });
    replacePeriods(project, origins);
    for (Calendar& calendar = project.calendar; isDated(project) && count > 0; --count)
        calendar.dates.push_back(dateAfter(calendar.dates, calendar.period));
}

void removePeriods(Project& project, std::span<const int> periods)
{
    Origins origins = unchanged(periodCount(project));
    replacePeriods(project, dropRows(origins, periods));
    dropRows(project.calendar.dates, periods);
    dropUnusedPeriods(project);
}

void dropUnusedPeriods(Project& project)
{
    if (periodCount(project) > 0)
        return;
    project.historyWeights.clear();
    project.calendar = {};
    project.zerosAreClosed = false;
    forAllNeeds(project, [](Need& need) { need.events.clear(); });
    for (ProductInput& product : project.products)
        product.events.clear();
}

void meetAllDemand(Project& project, int product, std::span<const double> means)
{
    project.meetDemand = true;
    for (int j = 0; j < project.consumerCount(); ++j)
        setDemand(project.products[product].needs[j], {.type = DemandType::Fixed, .value = means[j]});
}

Project blankProject()
{
    Project project;
    addSuppliers(project, 0, 2);
    addConsumers(project, 0, 2);
    project.tables.cost.table = Table(2, 2, 1.0);
    return project;
}

} // namespace stochtrans
