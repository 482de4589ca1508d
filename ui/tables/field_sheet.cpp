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
    std::vector<Row> Scenario::*rows;
    void (*add)(Scenario&, int);
    void (*remove)(Scenario&, std::span<const int>);
};

template <typename Row>
constexpr RowKind<Row> rowKind{};
template <>
constexpr RowKind<Supplier> rowKind<Supplier>{"Supplier",           TableKind::Suppliers, Section::Suppliers,
                                              &Scenario::suppliers, addSuppliers,         removeSuppliers};
template <>
constexpr RowKind<Product> rowKind<Product>{"Product",           TableKind::Products, Section::Products,
                                            &Scenario::products, addProducts,         removeProducts};

} // namespace

template <typename Row>
FieldSheet<Row>::FieldSheet(Document& document, QObject* parent) : ScenarioSheet(document, parent)
{
    followDocument();
}

template <typename Row>
void FieldSheet<Row>::reread()
{
    fields_.clear();
    for (const RowField<Row>& field : fields::of<Row>())
        if (field.isUsedBy(scenario()))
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
    return {.rows = static_cast<int>((scenario().*rowKind<Row>.rows).size()),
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
    return toQt((scenario().*rowKind<Row>.rows)[row].name);
}

template <typename Row>
TableKind FieldSheet<Row>::kind() const
{
    return rowKind<Row>.table;
}

template <typename Row>
ScenarioSheet::Content FieldSheet<Row>::content(int row, int column) const
{
    return column == nameColumn ? Content{rowName(row)}
                                : fieldContent(fieldOf(column), (scenario().*rowKind<Row>.rows)[row]);
}

template <typename Row>
Place FieldSheet<Row>::placeOf(int row, int column) const
{
    return {rowKind<Row>.section, std::string(column == nameColumn ? "name" : fieldOf(column).key), row};
}

template <typename Row>
void FieldSheet<Row>::store(Scenario& scenario, int row, int column, const QString& text) const
{
    Row& own = (scenario.*rowKind<Row>.rows)[row];
    if (column == nameColumn)
        own.name = text.trimmed().toStdString();
    else
        storeField(scenario, fieldOf(column), own, text);
}

template <typename Row>
void FieldSheet<Row>::appendRows(Scenario& scenario, int count) const
{
    rowKind<Row>.add(scenario, count);
}

template <typename Row>
void FieldSheet<Row>::eraseRows(Scenario& scenario, std::span<const int> rows) const
{
    rowKind<Row>.remove(scenario, rows);
}

template class FieldSheet<Supplier>;
template class FieldSheet<Product>;

} // namespace stochtrans::ui
