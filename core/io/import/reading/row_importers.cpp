#include "core/io/import/reading/table_importers.h"
#include "core/io/tables/delimited.h"
#include "core/presentation/qt_text.h"
#include "core/project/fields.h"
#include "core/project/size_caps.h"

#include <map>
#include <utility>

namespace stochtrans {
namespace {

/// Reads the names, and has `readRow` fill in the rest of each row.
template <typename Row, typename ReadRow>
std::vector<Row> readRows(TableReader& reader, std::string_view nameRole, const std::vector<Row>& before,
                          const Row& fresh, ReadRow readRow)
{
    const int column = reader.column(nameRole).value_or(0);
    const NameIndex known(before);
    NameIndex seen;
    std::vector<int> firstRows;
    std::vector<Row> after = reader.merges() ? before : std::vector<Row>();

    const std::vector<int> rows = reader.dataRows(column, &known);
    if (rows.empty())
        reader.error("the table has no rows below its header");
    caps::requireNetworkFits(nameRole == roles::supplier ? std::ssize(rows) : 0,
                             nameRole == roles::consumer ? std::ssize(rows) : 0);
    for (const int row : rows) {
        const QString spelt = reader.grid().rawText(row, column);
        const QString name =
            reader.isExactName(spelt) ? spelt : unguardedText(reader.grid().text(row, column));
        // Two exact names differ even if only in case.
        const auto findIn = [&](const NameIndex& names) {
            const std::optional<int> found = names.find(name);
            const QString other = found ? toQt(names.name(*found)) : name;
            return other != name && reader.isExactName(other) && reader.isExactName(name) ? std::nullopt
                                                                                          : found;
        };
        if (name.isEmpty()) {
            reader.error(row, column, "the name is missing");
            continue;
        }
        if (const auto twin = findIn(seen)) {
            reader.error(row, column, reader.grid().rowName(firstRows[*twin]) + " has the same name");
            continue;
        }
        seen.add(name);
        firstRows.push_back(row);
        const auto origin = findIn(known);
        if (origin && reader.merges()) {
            readRow(row, after[*origin], true);
            continue;
        }

        after.push_back(origin ? before[*origin] : fresh);
        after.back().name = name.toStdString();
        readRow(row, after.back(), false);
    }
    return after;
}

/// A field without a column stays as it is. So does one whose cell is empty, if it is a yes or no, or
/// `isMerged`.
template <typename Row>
void readField(TableReader& reader, int row, const RowField<Row>& field, Row& target, bool isMerged)
{
    const auto column = reader.column(field.key);
    if (!column || (isMerged && reader.isBlank(row, column)))
        return;
    if (field.isFlag())
        field.set(target, reader.flag(row, column, field.get(target) != 0));
    else if (!field.isRequired && reader.isBlank(row, column))
        field.set(target, std::nullopt);
    else
        field.set(target, reader.number(row, column, field.range));
}

} // namespace

Need unreadNeed()
{
    Need fresh{.demand = {.type = DemandType::History}};
    for (const RowField<Need>& field : fields::ofConsumers)
        field.set(fresh, std::nullopt);
    return fresh;
}

void importSuppliers(TableReader& reader, std::vector<NamedRow<Supply>>& rows, bool meetsDemand,
                     bool mayLackStock)
{
    if (!(mayLackStock ? reader.require({roles::supplier}) : reader.require({roles::supplier, "stock"})))
        return;
    // The supply of a tableau is the most that may leave.
    const NamedRow<Supply> fresh{{.stock = missing, .shipAll = !reader.isMargin() && !meetsDemand}};
    rows = readRows(reader, roles::supplier, rows, fresh, [&](int row, Supply& supply, bool isMerged) {
        for (const RowField<Supply>& field : fields::ofSuppliers)
            readField(reader, row, field, supply, isMerged);
    });
}

void importConsumers(TableReader& reader, std::vector<NamedRow<Need>>& rows)
{
    if (!reader.require({roles::consumer}))
        return;
    rows = readRows(reader, roles::consumer, rows, {unreadNeed()}, [&](int row, Need& need, bool isMerged) {
        readDemand(reader, row, need.demand);
        if (need.demand.type == DemandType::History && !need.records.empty())
            need.demand.values = std::exchange(need.records, {});
        readPenalties(reader, row, need);
        for (const RowField<Need>& field : fields::ofConsumers)
            if (!field.key.ends_with("_penalty"))
                readField(reader, row, field, need, isMerged);
    });
}

void importProducts(TableReader& reader, std::vector<ProductInput>& products)
{
    if (!reader.require({roles::product}))
        return;
    products =
        readRows(reader, roles::product, products, {}, [&](int row, ProductInput& product, bool isMerged) {
            for (const RowField<ProductInput>& field : fields::ofProducts)
                readField(reader, row, field, product, isMerged);
        });
}

void importOutcomes(TableReader& reader, Project& project, std::optional<int> product)
{
    if (!reader.require({roles::consumer, "value", "probability"}))
        return;
    const NameIndex consumers(project.consumers);
    const std::optional<int> nameColumn = reader.column(roles::consumer);
    std::map<int, Demand> demands;
    for (const int row : reader.dataRows(nameColumn, &consumers))
        if (const auto consumer = reader.lookUp(row, nameColumn, consumers, "consumer")) {
            Demand& demand = demands[*consumer];
            demand.type = DemandType::Discrete;
            demand.values.push_back(reader.number(row, "value", Range::Any));
            demand.probabilities.push_back(reader.number(row, "probability", Range::NotNegative));
        }
    for (const int own : productsMeant(project, product))
        for (const auto& [consumer, demand] : demands)
            project.products[own].needs[consumer].demand = demand;
}

} // namespace stochtrans
