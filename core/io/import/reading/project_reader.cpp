#include "core/io/import/reading/project_reader.h"

#include "core/io/import/reading/product_list.h"
#include "core/io/import/reading/table_importers.h"
#include "core/presentation/qt_text.h"
#include "core/project/editing.h"
#include "core/project/fields.h"
#include "core/project/products.h"
#include "core/project/size_caps.h"

#include <algorithm>
#include <functional>
#include <map>
#include <utility>

namespace stochtrans {

namespace {

/// The sites that the rows of any product name, each once.
struct SiteList {
    const std::vector<Site>& before;
    std::vector<Site> sites = {};
    Origins origins = {};
    NameIndex names = {};
    std::map<int, int> successors = {};

    /// Returns its place. The rows of one list are never the same site, so those of the first need no search.
    int add(const std::string& name, std::optional<int> origin, bool isOfFirstList = false)
    {
        if (origin && successors.contains(*origin))
            return successors[*origin];
        if (const std::optional<int> known = origin || isOfFirstList ? std::nullopt : names.find(toQt(name)))
            return *known;
        if (origin)
            successors[*origin] = names.size();
        names.add(toQt(name));
        sites.push_back({name, origin ? before[*origin].location : std::nullopt});
        origins.push_back(origin);
        return names.size() - 1;
    }
};

template <typename Row>
std::vector<NamedRow<Row>> namedRows(const std::vector<Site>& sites, const std::vector<Row>& rows)
{
    std::vector<NamedRow<Row>> named;
    named.reserve(rows.size());
    for (int k = 0; k < std::ssize(rows); ++k)
        named.push_back({rows[k], sites[k].name, k});
    return named;
}

class ProjectReader {
public:
    ProjectReader(std::span<const ImportTable> tables, const ImportOptions& options, Project& project,
                  ImportLog& log)
        : tables_(tables), options_(options), project_(project), log_(log),
          wanted_(listProductsOf(tables, options, project, log))
    {
    }

    void read()
    {
        for (auto table = tables_.begin(); table != tables_.end(); ++table) {
            const bool isFirst = table == tables_.begin();
            // Without sound rows, every name in the other tables would be reported as unknown.
            if (!log_.errors.empty() && (isFirst || (table->kind > TableKind::Consumers &&
                                                     std::prev(table)->kind <= TableKind::Consumers)))
                return;
            ImportOptions options = options_;
            options.keepsDistributions = options.hasWholeMatrices = table->isOwn;
            if (table->listsOnlyStockOnHand() || (!isFirst && std::prev(table)->kind == table->kind))
                options.update = Update::Merge;
            try {
                read(*table, options,
                     std::next(table) != tables_.end() && std::next(table)->kind == table->kind);
            } catch (const InputError& error) {
                log_.error(error.what());
            }
        }
        if (log_.errors.empty()) {
            readPenaltiesOfProducts();
            turnOwnLimitsIntoCapacities();
        }
    }

private:
    /// Reads a part of a table for one product, or else for all.
    using ReadPart = std::function<void(TableReader&, std::optional<int>)>;

    /// `isSupplemented` says that another table of its kind follows.
    void read(const ImportTable& table, const ImportOptions& options, bool isSupplemented)
    {
        if (!table.parts.empty())
            std::ignore =
                TableReader(table, options, log_); // It tells what was assumed about the table as a whole.
        if (!table.products && project_.productCount() > 1 && !wanted_)
            tellWhatEachProductGets(table);
        if (table.kind == TableKind::Suppliers)
            readSites(table, options, project_.suppliers, &ProductInput::supplies, unreadSupply(),
                      replaceSuppliers, [&](TableReader& reader, auto& rows) {
                          importSuppliers(reader, rows, project_.meetDemand,
                                          isSupplemented || (reader.merges() && !rows.empty()));
                      });
        else if (table.kind == TableKind::Consumers)
            readSites(table, options, project_.consumers, &ProductInput::needs, unreadNeed(),
                      replaceConsumers, [&](TableReader& reader, auto& rows) {
                          importConsumers(reader, rows);
                          caps::requireProductsFit(project_.productCount(), 0, std::ssize(rows));
                      });
        else if (table.kind == TableKind::History)
            readHistory(table, options);
        else if (table.kind != TableKind::Products)
            readParts(table, options, [&](TableReader& reader, std::optional<int> product) {
                readPart(table, reader, product);
            });
    }

    void readPart(const ImportTable& table, TableReader& reader, std::optional<int> product)
    {
        const TableKind kind = reader.kind();
        if (kind == TableKind::Settings)
            importSettings(reader, project_);
        else if (kind == TableKind::Outcomes)
            importOutcomes(reader, project_, product);

        else if (kind == TableKind::Events)
            importEvents(reader, project_, product);
        else if (kind == TableKind::Limits && !table.products)
            (table.isOwn ? importOwnLimits : importLimits)(reader, project_, project_.limits);
        else if (kind == TableKind::Limits)
            for (const int own : productsMeant(project_, product))
                importLimits(reader, project_, ownLimits_[own]);
        else if (kind == TableKind::Locations) // The rest waits until all sites are known.
            reader.require({roles::site});
        else if (listsLinks(kind) && !reader.layout().isMatrix)
            (table.isOwn ? importOwnLinks : importLinks)(reader, project_, product);
        else if (describe(kind).field != nullptr)
            importField(reader, project_, product);
    }

    /// For each name in the table's column of products, the product if it is to be read.
    [[nodiscard]] Origins productsIn(const ImportTable& table) const
    {
        const NameIndex known(project_.products);
        Origins products;
        for (const QString& name : table.products ? table.products->names : QStringList()) {
            const std::optional<int> product = known.find(name);
            products.push_back(!wanted_ || product == wanted_ ? product : std::nullopt);
        }
        return products;
    }

    /// A total or a line of units names no product either.
    bool hasRecords(const ImportTable& part, const ImportOptions& options)
    {
        if (!part.grid)
            return false;
        const std::string_view names =
            part.layout.isMatrix ? roles::rowNames : describe(part.kind).list.front().key;
        return !TableReader(part, options, log_).dataRows(part.layout.column(names)).empty();
    }

    /// The rows that name no product come first, and those of each product are merged into them. Those of a
    /// product that is not to be read go to `readOther`.
    void readParts(const ImportTable& table, ImportOptions options, const ReadPart& readOwn,
                   const ReadPart& readOther = {})
    {
        const auto readWith = [&](const ReadPart& read, const ImportTable& part, std::optional<int> product) {
            if (part.grid && read)
                if (TableReader reader(part, options, log_); reader.isUsable())
                    read(reader, product);
        };
        const ImportTable& common = table.products ? table.parts.front() : table;
        if (!table.products || hasRecords(common, options)) {
            readWith(readOwn, common, wanted_);
            if (!options.hasWholeMatrices || describe(table.kind).field == nullptr)
                options.update = Update::Merge;
        }
        for (int part = 0; const std::optional<int> product : productsIn(table))
            readWith(product ? readOwn : readOther, table.parts[++part], product);
    }

    /// Each product lists its own sites, and the project gets those that any of them has.
    template <typename Row, typename ReadRows>
    void readSites(const ImportTable& table, const ImportOptions& options, const std::vector<Site>& sites,
                   std::vector<Row> ProductInput::*rows, const Row& unread,
                   void (*replaceSites)(Project&, std::vector<Site>, const Origins&), ReadRows readRows)
    {
        std::vector<std::vector<NamedRow<Row>>> lists;
        for (const ProductInput& product : project_.products)
            lists.push_back(namedRows(sites, product.*rows));
        // Where one product is taken alone, the tables that hold for all name the sites of the others too.
        std::vector<NamedRow<Row>> others;
        const auto readOther = [&](TableReader& reader, std::optional<int>) {
            std::vector<NamedRow<Row>> list = namedRows(sites, project_.products.front().*rows);
            readRows(reader, list);
            for (const NamedRow<Row>& row : list)
                others.push_back({{}, row.name, row.origin});
        };
        readParts(
            table, options,
            [&](TableReader& reader, std::optional<int> product) {
                for (const int own : productsMeant(project_, product))
                    readRows(reader, lists[own]);
            },
            wanted_ ? ReadPart() : readOther);

        SiteList all{sites};
        std::vector<std::vector<Row>> laidOut(lists.size());
        for (std::size_t product = 0; product < lists.size(); ++product)
            for (const NamedRow<Row>& row : lists[product]) {
                const int place = all.add(row.name, row.origin, product == 0);
                caps::requireProductsFit(project_.productCount(), 0,
                                         std::is_same_v<Row, Need> ? place + 1 : 0);
                laidOut[product].resize(all.sites.size(), unread);
                laidOut[product][place] = row;
            }
        for (const NamedRow<Row>& row : others)
            all.add(row.name, row.origin);
        replaceSites(project_, all.sites, all.origins);
        for (std::size_t product = 0; product < lists.size(); ++product) {
            laidOut[product].resize(all.sites.size(), unread);
            project_.products[product].*rows = std::move(laidOut[product]);
        }
    }

    void readHistory(const ImportTable& table, const ImportOptions& options)
    {
        const Origins products = productsIn(table);
        const ProductOfLine productOf = [&](int line) -> std::optional<int> {
            if (!table.products)
                return 0;
            const int place = table.products->ofLine[line];
            return place == ProductColumn::everyProduct ? place : products[place];
        };
        const bool isAddedUp = options.period > Period::Day && !table.layout.column("history_weights");
        if (TableReader reader(table, options, log_); reader.isUsable())
            (table.isOwn && !isAddedUp ? importOwnHistory : importHistory)(
                reader, project_, table.products ? std::nullopt : wanted_, productOf);
    }

    /// A quantity that holds for all products could as well be meant for all of them together.
    void tellWhatEachProductGets(const ImportTable& table)
    {
        const QString stem = table.grid->source + " names no product, so each product has its ";
        if (table.kind == TableKind::Suppliers || table.layout.column("on_hand"))
            log_.note(stem + "stocks.");
        else if (table.kind == kindOf(fields::capacity) || table.layout.column(fields::capacity.key))
            log_.warn(
                stem +
                "capacities to itself. For loads that they share, give a list of only From, To and Limit.");
    }

    void readPenaltiesOfProducts()
    {
        const bool overwrites = std::ranges::none_of(tables_, [](const ImportTable& table) {
            return table.kind == TableKind::Consumers && bringsPenalties(table);
        });
        for (const ImportTable& table : tables_)
            if (table.kind == TableKind::Products) {
                TableReader reader(table, options_, log_);
                importProductPenalties(reader, project_, wanted_, overwrites);
            }
    }

    void turnOwnLimitsIntoCapacities()
    {
        for (const auto& own : ownLimits_) {
            const double size = project_.products[own.first].size;
            const auto lower = [&](Matrix& matrix) {
                for (const Limit& limit : own.second)
                    if (limit.supplier && limit.consumer) {
                        double& capacity =
                            fields::capacity.filled(matrix, project_)(*limit.supplier, *limit.consumer);
                        capacity = std::min(capacity, limit.load / size);
                    } else {
                        log_.error("A limit on a supplier or a consumer is shared by all products, and "
                                   "cannot name one. Leave its product out.");
                    }
            };
            editMatrix(project_, own.first, fields::capacity, lower);
        }
    }

    std::span<const ImportTable> tables_;
    const ImportOptions& options_;
    Project& project_;
    ImportLog& log_;
    std::optional<int> wanted_; ///< The only one of several products that the tables are read for.
    std::map<int, std::vector<Limit>> ownLimits_; ///< By product.
};

} // namespace

void readTables(std::span<const ImportTable> tables, const ImportOptions& options, Project& project,
                ImportLog& log)
{
    ProjectReader(tables, options, project, log).read();
}

} // namespace stochtrans
