#include "core/io/import/import_table.h"

#include "core/io/import/blocks/cell_kind.h"

namespace stochtrans {

int firstBodyRow(const Grid& grid, int header)
{
    int row = header + 1;
    const auto isTitle = [&] { return grid.cells(row).size() == 1 && !hasNumber(grid, grid.cells(row)); };
    while (header < 0 && grid.bounds().width() > 1 && row + 1 < grid.rowCount() && isTitle())
        ++row;
    return row;
}

bool ImportTable::listsOnlyStockOnHand() const
{
    return kind == TableKind::Consumers && layout.column("on_hand") &&
           std::ranges::all_of(layout.roles, [](std::string_view role) {
               return role == roles::ignored || role == roles::consumer || role == "on_hand" ||
                      tellsLocation(role);
           });
}

bool ImportTable::listsOnlyLocations() const
{
    return givesLocations() && std::ranges::all_of(layout.roles, [this](std::string_view role) {
               return role == roles::ignored || role == describe(kind).list.front().key ||
                      tellsLocation(role);
           });
}

bool ImportTable::givesLocations() const
{
    return layout.column(roles::town) || layout.column("latitude") || layout.column("longitude");
}

} // namespace stochtrans
