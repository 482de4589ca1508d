#include "ui/tables/suppliers_sheet.h"

#include "core/presentation/qt_text.h"
#include "core/scenario/editing.h"

namespace stochtrans::ui {

SuppliersSheet::SuppliersSheet(Document& document, QObject* parent) : ScenarioSheet(document, parent)
{
    followDocument();
}

void SuppliersSheet::reread()
{
    fields_.clear();
    for (const RowField<Supplier>& field : fields::ofSuppliers)
        if (field.isUsedBy(scenario()))
            fields_.push_back(&field);
}

QVariant SuppliersSheet::columnHeading(int column, int role) const
{
    if (column == nameColumn)
        return heading(role, tr("Supplier"));
    return heading(role, toQt(fieldOf(column).label), fieldOf(column).help);
}

QString SuppliersSheet::rowName(int row) const
{
    return toQt(scenario().suppliers[row].name);
}

ScenarioSheet::Content SuppliersSheet::content(int row, int column) const
{
    const Supplier& supplier = scenario().suppliers[row];
    return column == nameColumn ? Content{toQt(supplier.name)} : fieldContent(fieldOf(column), supplier);
}

Place SuppliersSheet::placeOf(int row, int column) const
{
    return {Section::Suppliers, std::string(column == nameColumn ? "name" : fieldOf(column).key), row};
}

void SuppliersSheet::store(Scenario& scenario, int row, int column, const QString& text) const
{
    Supplier& supplier = scenario.suppliers[row];
    if (column == nameColumn)
        supplier.name = text.trimmed().toStdString();
    else
        storeField(scenario, fieldOf(column), supplier, text);
}

void SuppliersSheet::appendRows(Scenario& scenario, int count) const
{
    addSuppliers(scenario, count);
}

void SuppliersSheet::eraseRows(Scenario& scenario, std::span<const int> rows) const
{
    removeSuppliers(scenario, rows);
}

} // namespace stochtrans::ui
