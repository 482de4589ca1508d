#include "ui/tables/suppliers_sheet.h"

#include "core/io/tables/numbers.h"
#include "core/presentation/qt_text.h"
#include "core/scenario/editing.h"
#include "core/support/text.h"

namespace stochtrans::ui {

SuppliersSheet::SuppliersSheet(Document& document, QObject* parent) : ScenarioSheet(document, parent)
{
    followDocument();
}

QVariant SuppliersSheet::columnHeading(int column, int role) const
{
    if (column == Name)
        return heading(role, tr("Supplier"));
    if (column == ShipAll)
        return heading(role, tr("Ship all"),
                       "Yes: all its stock must leave, as in the paper. No: it may keep some.");
    return heading(role, toQt(fieldOf(column).label), fieldOf(column).help);
}

QString SuppliersSheet::rowName(int row) const
{
    return toQt(scenario().suppliers[row].name);
}

ScenarioSheet::Content SuppliersSheet::content(int row, int column) const
{
    const Supplier& supplier = scenario().suppliers[row];
    if (column == Name)
        return {toQt(supplier.name)};
    if (column == ShipAll)
        return {supplier.shipAll ? tr("yes") : tr("no"), {tr("yes"), tr("no")}};
    return {.value = supplier.*fieldOf(column).member, .isMuted = column == HoldingCost && supplier.shipAll};
}

Place SuppliersSheet::placeOf(int row, int column) const
{
    return {Section::Suppliers,
            std::string(column == Name      ? "name"
                        : column == ShipAll ? "ship_all"
                                            : fieldOf(column).key),
            row};
}

void SuppliersSheet::store(Scenario& scenario, int row, int column, const QString& text) const
{
    Supplier& supplier = scenario.suppliers[row];
    if (column == Name) {
        supplier.name = text.trimmed().toStdString();
    } else if (column == ShipAll) {
        const auto flag = meansNothing(text) ? std::optional(true) : parseFlag(text);
        if (!flag)
            throw InputError("Nothing was changed: \"Ship all\" takes yes or no, not " +
                             inQuotes(text.toStdString()) + ".");
        supplier.shipAll = *flag;
    } else {
        supplier.*fieldOf(column).member =
            readNumber(scenario, text, fieldOf(column).blank.value_or(missing));
    }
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
