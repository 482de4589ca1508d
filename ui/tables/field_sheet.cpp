#include "ui/tables/field_sheet.h"

#include "core/presentation/qt_text.h"
#include "core/project/editing.h"

namespace stochtrans::ui {
namespace {

struct RowKind {
    const char* title;
    TableKind table;
    Section section;
    void (*remove)(Project&, std::span<const int>);
};

template <typename Row>
constexpr bool isOfProducts = std::is_same_v<Row, ProductInput>;

template <typename Row>
constexpr RowKind rowKind =
    isOfProducts<Row> ? RowKind{"Product", TableKind::Products, Section::Products, removeProducts}
                      : RowKind{"Supplier", TableKind::Suppliers, Section::Suppliers, removeSuppliers};

template <typename Row>
auto& fieldRows(auto& project, int product)
{
    if constexpr (isOfProducts<Row>)
        return project.products;
    else
        return project.products[product].supplies;
}

template <typename Row>
auto& nameOfRow(auto& project, int row)
{
    return isOfProducts<Row> ? project.products[row].name : project.suppliers[row].name;
}

} // namespace

template <typename Row>
FieldSheet<Row>::FieldSheet(Document& document, QObject* parent) : ProjectSheet(document, parent)
{
    followDocument();
}

template <typename Row>
void FieldSheet<Row>::reread()
{
    fields_.clear();
    for (const RowField<Row>& field : fields::of<Row>())
        if (hasColumn(field, fieldRows<Row>(project(), product())))
            fields_.push_back(&field);
}

template <typename Row>
QString FieldSheet<Row>::rowNoun() const
{
    return tr(rowKind<Row>.title).toLower();
}

template <typename Row>
SheetModel::Shape FieldSheet<Row>::shape() const
{
    const int products = project().listsProducts ? project().productCount() : 0;
    return {.rows = isOfProducts<Row> ? products : project().supplierCount(),
            .columns = 1 + static_cast<int>(fields_.size()),
            .canGrow = true};
}

template <typename Row>
QVariant FieldSheet<Row>::columnHeading(int column, int role) const
{
    if (column == nameColumn)
        return heading(role, tr(rowKind<Row>.title));
    return heading(role, toQt(fieldOf(column).label), fieldOf(column).help);
}

template <typename Row>
QString FieldSheet<Row>::rowName(int row) const
{
    return toQt(nameOfRow<Row>(project(), row));
}

template <typename Row>
TableKind FieldSheet<Row>::kind() const
{
    return rowKind<Row>.table;
}

template <typename Row>
ProjectSheet::Content FieldSheet<Row>::content(int row, int column) const
{
    return column == nameColumn ? Content{rowName(row)}
                                : fieldContent(fieldOf(column), fieldRows<Row>(project(), product())[row]);
}

template <typename Row>
Place FieldSheet<Row>::placeOf(int row, int column) const
{
    return {rowKind<Row>.section, std::string(column == nameColumn ? "name" : fieldOf(column).key), row};
}

template <typename Row>
void FieldSheet<Row>::store(Project& project, std::span<const Entry> entries) const
{
    for (const auto& [row, column, text] : entries)
        if (column == nameColumn)
            nameOfRow<Row>(project, row) = text.trimmed().toStdString();
        else
            storeField(project, fieldOf(column), fieldRows<Row>(project, product())[row], text);
}

template <typename Row>
void FieldSheet<Row>::appendRows(Project& project, int count) const
{
    if constexpr (isOfProducts<Row>)
        addProducts(project, count);
    else
        addSuppliers(project, owner(), count);
}

template <typename Row>
void FieldSheet<Row>::eraseRows(Project& project, std::span<const int> rows) const
{
    rowKind<Row>.remove(project, rows);
}

template class FieldSheet<Supply>;
template class FieldSheet<ProductInput>;

} // namespace stochtrans::ui
