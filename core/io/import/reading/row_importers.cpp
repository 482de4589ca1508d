#include "core/io/import/reading/demand_columns.h"
#include "core/io/import/reading/penalties.h"
#include "core/io/import/reading/table_importers.h"
#include "core/io/tables/delimited.h"
#include "core/project/editing.h"
#include "core/project/size_caps.h"

#include <utility>

namespace stochtrans {
namespace {

/// Reads the names, and has `readRow` fill in the rest of each row.
template <typename Row, typename ReadRow>
std::pair<std::vector<Row>, Origins> readRows(TableReader& reader, std::string_view nameRole,
                                              const std::vector<Row>& before, const Row& fresh,
                                              ReadRow readRow)
{
    const int column = reader.layout().column(nameRole).value_or(0);
    const NameIndex known(before);
    NameIndex seen;
    std::vector<int> firstRows;
    std::vector<Row> after = reader.merges() ? before : std::vector<Row>();
    Origins origins = unchanged(static_cast<int>(after.size()));
    const std::vector<int> rows = reader.dataRows(column, &known);
    if (rows.empty())
        reader.error("the table has no rows below its header");
    caps::requireNetworkFits(nameRole == roles::supplier ? std::ssize(rows) : 0,
                             nameRole == roles::consumer ? std::ssize(rows) : 0);
    for (const int row : rows) {
        const QString text = reader.name(row, column);
        const QString name = reader.isVerbatim() ? text : unguardedText(text);
        if (name.isEmpty()) {
            reader.error(row, column, "the name is missing");
            continue;
        }
        if (const auto twin = seen.find(name);
            twin && !(reader.isVerbatim() && seen.name(*twin) != name.toStdString())) {
            reader.error(row, column, reader.grid().rowName(firstRows[*twin]) + " has the same name");
            continue;
        }
        seen.add(name);
        firstRows.push_back(row);
        const auto origin = known.find(name);
        if (origin && reader.merges()) {
            readRow(row, after[*origin], true);
            continue;
        }
        origins.push_back(origin);
        after.push_back(origin ? before[*origin] : fresh);
        after.back().name = name.toStdString();
        readRow(row, after.back(), false);
    }
    return {std::move(after), std::move(origins)};
}

/// A field without a column stays as it is. So does one whose cell is empty, if it is a yes or no, or
/// `isMerged`.
template <typename Row>
void readField(TableReader& reader, int row, const RowField<Row>& field, Row& target, bool isMerged)
{
    const auto column = reader.layout().column(field.key);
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

Consumer unreadConsumer()
{
    Consumer fresh{.demand = {.type = DemandType::History}};
    for (const RowField<Consumer>& field : fields::ofConsumers)
        field.set(fresh, std::nullopt);
    return fresh;
}

void importSuppliers(TableReader& reader, Scenario& scenario, bool needsStock)
{
    if (!(needsStock ? reader.require({roles::supplier, "stock"}) : reader.require({roles::supplier})))
        return;
    // The supply of a tableau is the most that may leave.
    const Supplier fresh{.stock = missing, .shipAll = !reader.isMargin() && !scenario.meetDemand};
    auto [suppliers, origins] = readRows(reader, roles::supplier, scenario.suppliers, fresh,
                                         [&](int row, Supplier& supplier, bool isMerged) {
                                             for (const RowField<Supplier>& field : fields::ofSuppliers)
                                                 readField(reader, row, field, supplier, isMerged);
                                         });
    replaceSuppliers(scenario, std::move(suppliers), origins);
}

void importProducts(TableReader& reader, std::vector<Product>& products)
{
    if (reader.require({roles::product}))
        products = readRows(reader, roles::product, products, Product(),
                            [&](int row, Product& product, bool isMerged) {
                                for (const RowField<Product>& field : fields::ofProducts)
                                    readField(reader, row, field, product, isMerged);
                            })
                       .first;
}

void importOutcomes(TableReader& reader, Scenario& scenario)
{
    if (!reader.require({roles::consumer, "value", "probability"}))
        return;
    const NameIndex consumers(scenario.consumers);
    const int nameColumn = reader.layout().column(roles::consumer).value_or(0);
    std::vector<bool> isBegun(consumers.size());
    for (const int row : reader.dataRows(nameColumn, &consumers))
        if (const auto consumer = reader.lookUp(row, nameColumn, consumers, "consumer")) {
            Demand& demand = scenario.consumers[*consumer].demand;
            if (!isBegun[*consumer])
                demand = {.type = DemandType::Discrete};
            isBegun[*consumer] = true;
            demand.values.push_back(reader.number(row, "value", Range::Any));
            demand.probabilities.push_back(reader.number(row, "probability", Range::NotNegative));
        }
}

void importConsumers(TableReader& reader, Scenario& scenario)
{
    if (!reader.require({roles::consumer}))
        return;
    auto [consumers, origins] =
        readRows(reader, roles::consumer, scenario.consumers, unreadConsumer(),
                 [&](int row, Consumer& consumer, bool isMerged) {
                     readDemand(reader, row, consumer.demand);
                     if (consumer.demand.type == DemandType::History && !consumer.records.empty())
                         consumer.demand.values = std::exchange(consumer.records, {});
                     readPenalties(reader, row, consumer);
                     for (const RowField<Consumer>& field : fields::ofConsumers)
                         if (!field.key.ends_with("_penalty"))
                             readField(reader, row, field, consumer, isMerged);
                 });
    replaceConsumers(scenario, std::move(consumers), origins);
}

} // namespace stochtrans
