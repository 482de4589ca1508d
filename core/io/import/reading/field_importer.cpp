#include "core/io/import/reading/name_matching.h"
#include "core/io/import/reading/table_importers.h"
#include "core/presentation/qt_text.h"
#include "core/project/locations.h"
#include "core/project/plan.h"

#include <algorithm>
#include <cmath>

namespace stochtrans {
namespace {

/// With a tariff, an empty cost follows from distance, and a dash or an x closes the route. A workbook of
/// ours says which is meant.
double entryAt(TableReader& reader, int row, std::optional<int> column, const TableField& field, double blank,
               const Scenario& scenario)
{
    if (field.takesDistance(scenario) && !reader.grid().storedNumber(row, column.value_or(-1)))
        if (const QString text = reader.grid().text(row, column.value_or(-1));
            text.toLower() == toQt(byDistanceWord) || (text.isEmpty() && !reader.isVerbatim()))
            return byDistance;
    return reader.number(row, column, field.range, blank);
}

void importRouteList(TableReader& reader, Scenario& scenario)
{
    const Layout& layout = reader.layout();
    // Into a scenario that has its costs, a list may bring other fields alone.
    const bool hasOtherField =
        std::ranges::any_of(fields::tablesIn(Section::Routes),
                            [&](const TableField& field) { return layout.column(field.key).has_value(); });
    if (!(reader.merges() && hasOtherField
              ? reader.require({roles::supplier, roles::consumer})
              : reader.require({roles::supplier, roles::consumer, fields::cost.key})))
        return;
    const auto variance = layout.column("cost_sd") ? std::nullopt : layout.column("cost_variance");
    std::vector<std::pair<const TableField*, std::optional<int>>> columns;
    for (const TableField& field : fields::tablesIn(Section::Routes))
        if (const auto column = &field == &fields::costSd && variance ? variance : layout.column(field.key)) {
            if (!reader.merges())
                field.access(scenario) =
                    &field == &fields::cost
                        ? Table(scenario.supplierCount(), scenario.consumerCount(), blankCost(scenario))
                        : Table();
            field.filled(scenario);
            columns.emplace_back(&field, column);
        }
    readRouteList(
        reader, NameIndex(scenario.suppliers), NameIndex(scenario.consumers), [&](int i, int j, int row) {
            for (const auto& [field, column] : columns) {
                if (reader.merges() && reader.grid().find(row, column.value_or(0)) == nullptr)
                    continue;
                double value = entryAt(reader, row, column, *field, field->blank, scenario);
                if (field == &fields::costSd && reader.isPercentage(row, column.value_or(0)))
                    value *= std::isfinite(costOf(scenario, i, j)) ? std::abs(costOf(scenario, i, j)) : 0;
                field->access(scenario)(i, j) = column == variance ? std::sqrt(value) : value;
            }
        });
}

} // namespace

void importField(TableReader& reader, Scenario& scenario)
{
    if (!reader.layout().isMatrix) {
        importRouteList(reader, scenario);
        return;
    }
    const TableField& field = *describe(reader.kind()).field;
    const NameIndex suppliers(scenario.suppliers);
    const NameIndex consumers(scenario.consumers);
    Table& table = field.filled(scenario);
    const MatrixAxes axes{field.isSquare() ? consumers : suppliers, consumers, field.isSquare(),
                          &field == &fields::cost && !reader.merges() && !scenario.tariff};
    readMatrix(reader, axes, [&](int row, int column, int gridRow, int gridColumn) {
        if (!reader.merges() || reader.grid().find(gridRow, gridColumn) != nullptr)
            table(row, column) =
                entryAt(reader, gridRow, gridColumn, field, field.defaultAt(row, column), scenario);
    });
    if (&field != &fields::cost && field.isDefault(scenario))
        table = {};
}

} // namespace stochtrans
