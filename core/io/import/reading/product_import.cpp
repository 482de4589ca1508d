#include "core/io/import/reading/product_import.h"

#include "core/io/import/reading/product_histories.h"
#include "core/presentation/qt_text.h"
#include "core/project/editing.h"
#include "core/project/equality.h"
#include "core/project/products.h"
#include "core/project/size_caps.h"
#include "core/project/unreadable.h"

#include <algorithm>

namespace stochtrans {
namespace {

/// The rows of a product that is new to a scenario: what all its products agree on, as that came from a table
/// for all.
template <typename Row>
std::vector<Row> commonRows(const Scenario& base, std::vector<Row> Product::*rows, const Row& unlisted)
{
    std::vector<Row> common((base.products.front().*rows).size(), unlisted);
    for (std::size_t k = 0; k < common.size(); ++k)
        for (const RowField<Row>& field : fields::of<Row>()) {
            const auto value = field.get((base.products.front().*rows)[k]);
            if (!field.isRare && std::ranges::all_of(base.products, [&](const Product& own) {
                    return isSameNumber(field.get((own.*rows)[k]), value);
                }))
                field.set(common[k], value);
        }
    return common;
}

Supplier unreadSupplier()
{
    return {.stock = missing, .shipAll = false};
}

template <typename Row>
Origins originsByName(const std::vector<Row>& before, const std::vector<Row>& after)
{
    const NameIndex names(before);
    Origins origins;
    origins.reserve(after.size());
    for (const Row& row : after)
        origins.push_back(names.find(toQt(row.name)));
    return origins;
}

void replaceSites(Scenario& scenario, std::vector<Supplier> rows)
{
    const Origins origins = originsByName(scenario.suppliers, rows);
    replaceSuppliers(scenario, std::move(rows), origins);
}

void replaceSites(Scenario& scenario, std::vector<Consumer> rows)
{
    const Origins origins = originsByName(scenario.consumers, rows);
    replaceConsumers(scenario, std::move(rows), origins);
}

} // namespace

bool ProductImport::isNeeded(std::span<const ImportTable> tables, const Scenario& base)
{
    return !base.products.empty() || std::ranges::any_of(tables, [](const ImportTable& table) {
        return table.products || table.kind == TableKind::Products;
    });
}

ProductImport::ProductImport(std::span<const ImportTable> tables, const Scenario& base,
                             const ImportOptions& options, ImportLog& log)
    : log_(log), tables_(tables), options_(options), isOnlyOne_(options.product && base.products.empty()),
      isVerbatim_(std::ranges::all_of(tables, &ImportTable::isVerbatim)), shared_(base)
{
    listProducts(base);
    caps::requireProductsFit(std::ssize(products_), base.supplierCount(), base.consumerCount());

    const NameIndex known(base.products);
    if (!base.products.empty())
        shared_.products.push_back({.suppliers = commonRows(base, &Product::suppliers, unreadSupplier()),
                                    .consumers = commonRows(base, &Product::consumers, unreadConsumer())});
    for (const Product& product : products_) {
        Scenario& single = singles_.emplace_back(
            productScenario(shared_, known.find(toQt(product.name)).value_or(known.size())));
        // A consumer that had nothing to do with the product is as good as new to it.
        for (Consumer& consumer : base.products.empty() ? std::span<Consumer>() : single.consumers)
            if (consumer.demand == consumerWithoutDemand().demand && consumer.shortagePenalty == 0)
                consumer.shortagePenalty = consumer.surplusPenalty = missing;
    }
    shared_.products.clear();
}

std::vector<std::optional<int>> ProductImport::placesIn(const ImportTable& table) const
{
    const NameIndex names(table.products ? table.products->names : QStringList());
    std::vector<std::optional<int>> places;
    places.reserve(products_.size());
    for (const Product& product : products_)
        places.push_back(isWanted(static_cast<int>(places.size())) ? names.find(toQt(product.name))
                                                                   : std::nullopt);
    return places;
}

std::vector<const ImportTable*> ProductImport::partsFor(const ImportTable& table, std::optional<int> part)
{
    if (!table.products)
        return {&table};
    std::vector<const ImportTable*> parts{&table.parts.front()};
    if (part)
        parts.push_back(&table.parts[*part + 1]);
    std::erase_if(parts, [](const ImportTable* own) { return !own->grid; });
    // In a workbook of ours, a product's own table is whole.
    if (table.isVerbatim && parts.size() > 1)
        parts.erase(parts.begin());
    return parts;
}

void ProductImport::readParts(const ImportTable& table, std::optional<int> place, ImportOptions options,
                              bool isSupplemented, Scenario& scenario)
{
    for (const ImportTable* part : partsFor(table, place)) {
        importTable(*part, options, isSupplemented, scenario, log_);
        options.update = Update::Merge;
    }
}

// The rows are read apart from the tables of routes, which would lose a site that only other products list.
template <typename Row>
void ProductImport::readSites(const ImportTable& table, const ImportOptions& options, bool isSupplemented,
                              std::vector<Row> Scenario::*rows, const Row& unlisted)
{
    std::vector<Row> sites;
    NameIndex names;
    const auto readRowsOf = [&](std::optional<int> place, const Scenario& before, bool isRead) {
        Scenario light{.meetDemand = before.meetDemand};
        light.*rows = before.*rows;
        if (isRead)
            readParts(table, place, options, isSupplemented, light);
        for (const Row& row : light.*rows)
            if (const QString name = toQt(row.name);
                !names.has(name) ||
                (table.isVerbatim && names.name(names.find(name).value_or(0)) != row.name)) {
                names.add(name);
                sites.push_back({row.name});
            }
        caps::requireProductsFit(std::ssize(products_), 0, std::is_same_v<Row, Consumer> ? names.size() : 0);
        return std::move(light.*rows);
    };
    std::vector<std::vector<Row>> listed;
    for (const std::optional<int> place : placesIn(table))
        listed.push_back(
            readRowsOf(place, singles_[listed.size()], isWanted(static_cast<int>(listed.size()))));
    // The tables that hold for all products name the sites of the others too.
    for (int place = 0; isOnlyOne_ && table.products && place < table.products->names.size(); ++place)
        readRowsOf(place, shared_, true);

    replaceSites(shared_, sites);
    caps::requireProductsFit(std::ssize(products_), shared_.supplierCount(), shared_.consumerCount());
    for (std::size_t product = 0; product < singles_.size(); ++product) {
        std::vector<Row> aligned(sites.size(), unlisted);
        for (Row& row : listed[product])
            aligned[names.find(toQt(row.name)).value_or(0)] = std::move(row);
        for (std::size_t k = 0; k < sites.size(); ++k)
            aligned[k].name = sites[k].name;
        replaceSites(singles_[product], std::move(aligned));
    }
}

void ProductImport::readHistory(const ImportTable& table, const ImportOptions& options)
{
    std::vector<std::optional<int>> productAt(table.products->names.size());
    for (int product = 0; const std::optional<int> place : placesIn(table)) {
        if (place)
            productAt[*place] = product;
        ++product;
    }
    const auto productOf = [&](int line) {
        const int place = table.products->ofLine[line];
        return place == ProductColumn::everyProduct ? place : productAt[place];
    };
    if (TableReader reader(table, options, log_); reader.isUsable())
        importJointHistory(reader, singles_, productOf);
}

void ProductImport::read(const ImportTable& table, const ImportOptions& options, bool isSupplemented)
{
    if (table.products && !table.parts.empty())
        std::ignore =
            TableReader(table, options, log_); // It tells what was assumed about the table as a whole.
    if (!table.products && products_.size() > 1 && !wanted_)
        tellWhatEachProductGets(table);
    if (table.kind == TableKind::Suppliers) {
        readSites(table, options, isSupplemented, &Scenario::suppliers, unreadSupplier());
    } else if (table.kind == TableKind::Consumers) {
        readSites(table, options, isSupplemented, &Scenario::consumers, unreadConsumer());
    } else if (table.products && table.parts.empty()) {
        readHistory(table, options);
    } else if (table.kind == TableKind::Limits && !table.products) {
        importTable(table, options, isSupplemented, shared_, log_);
    } else if (table.kind != TableKind::Products) {
        if (table.kind == TableKind::Settings ||
            (describe(table.kind).field != nullptr && (!wanted_ || isOnlyOne_)))
            readParts(table, std::nullopt, options, isSupplemented, shared_);
        const std::vector<std::optional<int>> places = placesIn(table);
        for (int product = 0; product < std::ssize(places); ++product)
            if (isWanted(product))
                readParts(table, places[product], options, isSupplemented, singles_[product]);
    }
    if (table.kind == TableKind::History)
        alignPeriods(singles_);
}

/// A quantity that holds for all products could as well be meant for all of them together.
void ProductImport::tellWhatEachProductGets(const ImportTable& table)
{
    const QString stem = table.grid->source + " names no product, so each product has its ";
    if (table.kind == TableKind::Suppliers || table.layout.column("on_hand"))
        log_.note(stem + "stocks.");
    else if (table.kind == kindOf(fields::capacity) || table.layout.column(fields::capacity.key))
        log_.warn(stem +
                  "capacities to itself. For loads that they share, give a list of only From, To and Limit.");
}

} // namespace stochtrans
