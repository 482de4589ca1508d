#include "ui/tables/field_sheet.h"

#include "core/project/editing.h"

namespace stochtrans::ui {

SheetLayout SuppliersSheet::layOut()
{
    SheetLayout layout{
        .kind = TableKind::Suppliers,
        .section = Section::Suppliers,
        .rowNoun = tr("supplier"),
        .rows = project().supplierCount(),
        .appendRows = [this](Project& project, int count) { addSuppliers(project, owner(), count); },
        .eraseRows = removeSuppliers};
    addNames(layout, tr("Supplier"), &Project::suppliers);
    addFields(layout, project().products[product()].supplies,
              [](const TypedCell& cell) -> Supply& { return cell.input().supplies[cell.row]; });
    return layout;
}

SheetLayout ProductsSheet::layOut()
{
    SheetLayout layout{.kind = TableKind::Products,
                       .section = Section::Products,
                       .rowNoun = tr("product"),
                       .rows = project().listsProducts ? project().productCount() : 0,
                       .appendRows = addProducts,
                       .eraseRows = removeProducts};
    addNames(layout, tr("Product"), &Project::products);
    addFields(layout, project().products,
              [](const TypedCell& cell) -> ProductInput& { return cell.project.products[cell.row]; });
    return layout;
}

} // namespace stochtrans::ui
