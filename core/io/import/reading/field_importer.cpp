#include "core/io/import/reading/name_matching.h"
#include "core/io/import/reading/table_importers.h"
#include "core/presentation/qt_text.h"
#include "core/project/fields.h"
#include "core/project/locations.h"
#include "core/project/products.h"

#include <algorithm>
#include <cmath>

namespace stochtrans {

namespace {

/// What a table gives for one field.
struct FieldEntries {
    struct Entry {
        int row = 0;
        int column = 0;
        double value = 0;
        bool isShareOfCost = false;
    };

    const TableField& field;
    std::optional<int> column = {}; ///< In a list.
    std::vector<Entry> entries = {};

    void writeTo(Matrix& matrix, const ProductView& product) const
    {
        Table& table = field.filled(matrix, product.outline);
        for (const Entry& entry : entries) {
            const double scale = entry.isShareOfCost ? std::abs(costOf(product, entry.row, entry.column)) : 1;
            table(entry.row, entry.column) = std::isfinite(scale) ? scale * entry.value : 0;
        }
    }
};

/// With a tariff, an empty cost follows from distance, and a dash or an x closes the route.
double entryAt(TableReader& reader, int row, std::optional<int> column, const TableField& field, double blank,
               const Project& project)
{
    if (field.takesDistance(project.tariff) && !reader.grid().storedNumber(row, column.value_or(-1)))
        if (const QString text = reader.grid().text(row, column.value_or(-1));
            (text.isEmpty() && !reader.options().hasWholeMatrices) || text.toLower() == toQt(byDistanceWord))
            return byDistance;
    return reader.number(row, column, field.range, blank);
}

void importRouteList(TableReader& reader, Project& project, std::optional<int> product)
{

    // Into a scenario that has its costs, a list may bring other fields alone.
    const bool hasOtherField =
        std::ranges::any_of(fields::tablesIn(Section::Routes),
                            [&](const TableField& field) { return reader.column(field.key).has_value(); });
    if (!(reader.merges() && hasOtherField
              ? reader.require({roles::supplier, roles::consumer})
              : reader.require({roles::supplier, roles::consumer, fields::cost.key})))
        return;
    const auto variance = reader.column("cost_sd") ? std::nullopt : reader.column("cost_variance");
    std::vector<FieldEntries> given;
    for (const TableField& field : fields::tablesIn(Section::Routes))
        if (const auto column = &field == &fields::costSd && variance ? variance : reader.column(field.key))
            given.push_back({field, column});
    readRouteList(reader, NameIndex(project.suppliers), NameIndex(project.consumers),
                  [&](int i, int j, int row) {
                      for (auto& [field, column, entries] : given) {
                          if (reader.merges() && reader.grid().find(row, column.value_or(0)) == nullptr)
                              continue;
                          const double value = entryAt(reader, row, column, field, field.blank, project);
                          entries.push_back(
                              {i, j, column == variance ? std::sqrt(value) : value,
                               &field == &fields::costSd && reader.isPercentage(row, column.value_or(0))});
                      }
                  });
    for (const FieldEntries& own : given) {
        const auto write = [&](Matrix& matrix, std::optional<int> owner) {
            if (!reader.merges())
                matrix.table =
                    &own.field == &fields::cost
                        ? Table(project.supplierCount(), project.consumerCount(), blankCost(project))
                        : Table();
            own.writeTo(matrix, viewOf(project, owner));
        };
        overwriteMatrix(project, product, own.field, write);
        // A share of a product's own costs is its own too.
        if (!product && std::ranges::any_of(own.entries, &FieldEntries::Entry::isShareOfCost))
            for (int other = 0; other < project.productCount(); ++other)
                overwriteMatrix(project, other, own.field, write);
    }
}

} // namespace

void overwriteMatrix(Project& project, std::optional<int> product, const TableField& field,
                     const std::function<void(Matrix&, std::optional<int>)>& change)
{
    if (!product)
        change(field.of(project.tables), std::nullopt);
    for (const int own : productsMeant(project, product))
        if (product || !field.of(project.products[own].tables).empty())
            editMatrix(project, own, field, [&](Matrix& matrix) { change(matrix, own); });
}

void importField(TableReader& reader, Project& project, std::optional<int> product)
{
    if (!reader.layout().isMatrix) {
        importRouteList(reader, project, product);
        return;
    }
    const TableField& field = *describe(reader.kind()).field;
    const NameIndex suppliers(project.suppliers);
    const NameIndex consumers(project.consumers);
    const MatrixAxes axes{field.isSquare() ? consumers : suppliers, consumers, field.isSquare(),
                          &field == &fields::cost && !reader.merges() && !project.tariff};
    const bool skipsEmptyCells = reader.merges() && !(product && reader.options().hasWholeMatrices);
    FieldEntries given{field};
    readMatrix(reader, axes, [&](int row, int column, int gridRow, int gridColumn) {
        if (!skipsEmptyCells || reader.grid().find(gridRow, gridColumn) != nullptr)
            given.entries.push_back(
                {row, column,
                 entryAt(reader, gridRow, gridColumn, field, field.defaultAt(row, column), project)});
    });
    overwriteMatrix(project, product, field, [&](Matrix& matrix, std::optional<int> owner) {
        given.writeTo(matrix, viewOf(project, owner));
        if (&field != &fields::cost && field.isDefault(matrix))
            matrix = {};
    });
}

} // namespace stochtrans
