#include "core/io/import/reading/name_matching.h"
#include "core/io/import/reading/table_importers.h"
#include "core/scenario/plan.h"

#include <algorithm>
#include <cmath>

namespace stochtrans {
namespace {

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
                field.access(scenario) = {};
            field.filled(scenario);
            columns.emplace_back(&field, column);
        }
    readRouteList(reader, NameIndex(scenario.suppliers), NameIndex(scenario.consumers),
                  [&](int i, int j, int row) {
                      for (const auto& [field, column] : columns) {
                          if (reader.merges() && reader.grid().find(row, column.value_or(0)) == nullptr)
                              continue;
                          double value = reader.number(row, column, field->range, field->blank);
                          if (field == &fields::costSd && reader.isPercentage(row, column.value_or(0)))
                              value *= isOpen(scenario, i, j) ? std::abs(scenario.routes.cost(i, j)) : 0;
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
                          &field == &fields::cost && !reader.merges()};
    readMatrix(reader, axes, [&](int row, int column, int gridRow, int gridColumn) {
        if (!reader.merges() || reader.grid().find(gridRow, gridColumn) != nullptr)
            table(row, column) =
                reader.number(gridRow, gridColumn, field.range, field.defaultAt(row, column));
    });
    if (&field != &fields::cost && field.isDefault(scenario))
        table = {};
}

} // namespace stochtrans
