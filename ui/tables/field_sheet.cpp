#include "ui/tables/field_sheet.h"

#include "core/presentation/qt_text.h"
#include "core/project/editing.h"

namespace stochtrans::ui {
namespace {

template <typename Row>
struct RowKind {
    const char* title;
    TableKind table;
    Section section;
    std::vector<Row> Project::*rows;
    void (*add)(Project&, int);
    void (*remove)(Project&, std::span<const int>);
};

template <typename Row>
constexpr RowKind<Row> rowKind{};
template <>
constexpr RowKind<Supplier> rowKind<Supplier>{"Supplier",           TableKind::Suppliers, Section::Suppliers,
                                              &Project::suppliers, addSuppliers,         removeSuppliers};
template <>
constexpr RowKind<Product> rowKind<Product>{"Product",           TableKind::Products, Section::Products,
                                            &Project::products, addProducts,         removeProducts};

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
        if (field.isUsedBy(project()))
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
    return {.rows = static_cast<int>((project().*rowKind<Row>.rows).size()),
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
    return toQt((project().*rowKind<Row>.rows)[row].name);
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
                                : fieldContent(fieldOf(column), (project().*rowKind<Row>.rows)[row]);
}

template <typename Row>
Place FieldSheet<Row>::placeOf(int row, int column) const
{
    return {rowKind<Row>.section, std::string(column == nameColumn ? "name" : fieldOf(column).key), row};
}

template <typename Row>
void FieldSheet<Row>::store(Project& project, int row, int column, const QString& text) const
{
    Row& own = (project.*rowKind<Row>.rows)[row];
    if (column == nameColumn)
        own.name = text.trimmed().toStdString();
    else
        storeField(project, fieldOf(column), own, text);
}

template <typename Row>
void FieldSheet<Row>::appendRows(Project& project, int count) const
{
    rowKind<Row>.add(project, count);
}

template <typename Row>
void FieldSheet<Row>::eraseRows(Project& project, std::span<const int> rows) const
{
    rowKind<Row>.remove(project, rows);
}

template class FieldSheet<Supplier>;
template class FieldSheet<Product>;

} // namespace stochtrans::ui
