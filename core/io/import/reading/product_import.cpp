#include "core/io/import/reading/product_import.h"

#include "core/io/import/reading/product_histories.h"
#include "core/presentation/qt_text.h"
#include "core/scenario/editing.h"
#include "core/scenario/limits.h"
#include "core/scenario/products.h"
#include "core/scenario/same_numbers.h"
#include "core/scenario/unreadable.h"
#include "core/support/text.h"

#include "core/io/import/reading/penalties.h"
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

std::vector<Product> withoutRows(std::span<const Product> products)
{
    std::vector<Product> bare;
    bare.reserve(products.size());
    for (const Product& product : products)
        bare.push_back({product.name, product.size, product.pack});
    return bare;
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
    products_ = withoutRows(base.products);
    listProducts();
    if (options.product)
        keepWantedProduct(base);
    limits::requireProductsFit(std::ssize(products_), base.supplierCount(), base.consumerCount());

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

void ProductImport::listProducts()
{
    bool isListed = false;
    for (const ImportTable& table : tables_)
        if (table.kind == TableKind::Products) {
            TableReader reader(table, options_, log_);
            importProducts(reader, products_);
            isListed = true;
        }
    NameIndex names(products_);
    QStringList added;
    for (const ImportTable& table : tables_)
        for (const QString& name : table.products ? table.products->names : QStringList())
            if (!names.has(name)) {
                names.add(name);
                added << name;
                products_.push_back({name.toStdString()});
            }
    if (options_.product)
        return;
    if (std::ssize(products_) > limits::products) {
        throw InputError(
            QStringLiteral("The tables name %1 products; the limit is %2. Import one alone, or leave their "
                           "column out to add them up (--product NAME, --column Product=ignore).")
                .arg(products_.size())
                .arg(limits::products)
                .toStdString());
    } else if (products_.empty()) {
        throw InputError("The table of products has none.");
    } else if (isListed && !added.isEmpty()) {
        log_.warn(QStringLiteral("The table of products lacks %1, so each has a size of 1 and no pack.")
                      .arg(quotations(added)));
    }
}

void ProductImport::keepWantedProduct(const Scenario& base)
{
    const NameIndex names(products_);
    const QString name = options_.product.value_or(QString());
    const std::optional<int> found = names.find(name);
    if (!found)
        throw InputError(QStringLiteral("There is no product %1.%2")
                             .arg(quotation(name), names.suggestionFor(name))
                             .toStdString());
    if (!base.products.empty() && options_.update != Update::Merge)
        throw InputError("One product of several can only be merged into a scenario (--merge).");
    Product wanted = std::move(products_[*found]);
    products_ = withoutRows(base.products);
    wanted_ = NameIndex(products_).find(name).value_or(std::ssize(products_));
    products_.resize(std::max<std::size_t>(products_.size(), *wanted_ + 1));
    products_[*wanted_] = std::move(wanted);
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
        limits::requireProductsFit(std::ssize(products_), 0,
                                   std::is_same_v<Row, Consumer> ? names.size() : 0);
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
    limits::requireProductsFit(std::ssize(products_), shared_.supplierCount(), shared_.consumerCount());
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

void ProductImport::readPenaltiesOfProducts()
{
    const bool overwrites = std::ranges::none_of(tables_, [](const ImportTable& table) {
        return table.kind == TableKind::Consumers && bringsPenalties(table);
    });
    for (const ImportTable& table : tables_)
        if (table.kind == TableKind::Products && !table.isVerbatim) {
            TableReader reader(table, options_, log_);
            const std::size_t first = wanted_.value_or(0);
            const std::size_t count = wanted_ ? 1 : products_.size();
            const auto begin = products_.begin() + static_cast<std::ptrdiff_t>(first);
            importProductPenalties(reader,
                                   NameIndex(std::vector(begin, begin + static_cast<std::ptrdiff_t>(count))),
                                   std::span(singles_).subspan(first, count), overwrites);
        }
}

void ProductImport::warnOfEmptyProducts()
{
    const auto warnOf = [this](const QString& lack, const std::function<bool(const Scenario&)>& lacks) {
        QStringList names;
        for (std::size_t product = 0; product < singles_.size(); ++product)
            if (lacks(singles_[product]))
                names << toQt(products_[product].name);
        if (!names.isEmpty())
            log_.warn(QStringLiteral("No table gives %1 for %2. Check the spelling in each.")
                          .arg(lack, quotations(names)));
    };
    warnOf("a stock",
           [](const Scenario& own) { return std::ranges::all_of(own.suppliers, isBlank, &Supplier::stock); });
    warnOf("a demand", [](const Scenario& own) { return std::ranges::all_of(own.consumers, lacksDemand); });
    warnOf("a cost", [](const Scenario& own) { return fields::cost.isDefault(own); });
}

std::span<Scenario> ProductImport::completed()
{
    readPenaltiesOfProducts();
    if (!isVerbatim_)
        warnOfEmptyProducts();
    // With no demand for any product, it is for the caller to say that there is none.
    const bool hasDemand = std::ranges::any_of(
        singles_, [](const Scenario& own) { return !std::ranges::all_of(own.consumers, lacksDemand); });
    long long unsold = 0;
    for (Scenario& single : singles_) {
        for (Supplier& supplier : single.suppliers)
            if (isBlank(supplier.stock) && !isVerbatim_)
                supplier.stock = 0;
        const bool hasPenalties =
            !std::ranges::all_of(single.consumers, isBlank, &Consumer::shortagePenalty) ||
            (!single.meetDemand && std::ranges::all_of(single.consumers, hasNeverSold));
        for (Consumer& consumer : single.consumers) {
            if (std::ranges::all_of(consumer.records, isBlank))
                consumer.records.clear();
            if (lacksDemand(consumer) && hasDemand && !isVerbatim_) {
                consumer.demand = consumerWithoutDemand().demand;
                ++unsold;
            }
            if (hasPenalties && !isVerbatim_ && isBlank(consumer.shortagePenalty) &&
                consumer.demand == consumerWithoutDemand().demand)
                consumer.shortagePenalty = consumer.surplusPenalty = 0;
        }
    }
    if (unsold > 0)
        log_.note(
            QStringLiteral(
                "A product is not sent to a consumer that has no demand or history of it, which is so in %1.")
                .arg(toQt(counted(unsold, "case"))));
    return singles_;
}

Scenario ProductImport::joined()
{
    Scenario whole = std::move(shared_);
    const auto dated = std::ranges::max_element(singles_, {}, periodCount);
    whole.historyWeights = dated->historyWeights;
    const Calendar before = std::exchange(whole.calendar, dated->calendar);
    whole.calendar.events.clear();
    whole.calendar.planFor = isDated(whole) ? before.planFor : PlanFor::Unchosen;
    whole.calendar.planDate = isDated(whole) ? before.planDate : Date();
    // A product without any demand has no say in whether there are penalties.
    const auto firstThat = [this](bool meetsDemand) {
        return std::ranges::find_if(singles_, [=](const Scenario& own) {
            return own.meetDemand == meetsDemand && !std::ranges::all_of(own.consumers, hasNeverSold);
        });
    };
    const auto meeting = firstThat(true);
    const auto penalised = firstThat(false);
    whole.meetDemand =
        meeting != singles_.end() || (penalised == singles_.end() && singles_.front().meetDemand);
    if (meeting != singles_.end() && penalised != singles_.end())
        log_.error(QStringLiteral("The product %1 has penalties, but %2 has none. Give them for all, or for "
                                  "none (--shortage-penalty, --surplus-penalty).")
                       .arg(quotation(toQt(products_[penalised - singles_.begin()].name)),
                            quotation(toQt(products_[meeting - singles_.begin()].name))));
    whole.suppliers = sitesOf(whole.suppliers);
    whole.consumers = sitesOf(whole.consumers);
    whole.products = std::move(products_);
    for (int product = 0; Scenario & single : singles_) {
        // The limit of one product on a route is a capacity.
        for (Limit& limit : single.limits)
            limit.load /= whole.products[product].size;
        if (!single.limits.empty())
            single = soleProduct(single, 0);
        if (!single.limits.empty())
            log_.error("A limit on a supplier or a consumer is shared by all products, and cannot name one. "
                       "Leave its product out.");
        storeProduct(whole, product++, std::move(single));
    }
    shareWhatIsCommon(whole);
    if (whole.products.size() > 1 || (isVerbatim_ && !isOnlyOne_))
        return whole;
    Scenario sole = soleProduct(whole, 0);
    if (isOnlyOne_)
        closeUnsoldRoutes(sole);
    return sole;
}

} // namespace stochtrans
