#include "ui/tables/matrix_sheet.h"

#include "core/presentation/qt_text.h"
#include "core/project/editing.h"
#include "core/project/links.h"
#include "core/project/locations.h"
#include "core/project/plan.h"
#include "core/project/size_caps.h"
#include "ui/tables/links_sheet.h"
#include "ui/tables/sheet_model.h"

#include <Qt>

namespace stochtrans::ui {

MatrixSheet::MatrixSheet(Document& document, const TableField& field, QObject* parent)
    : ScenarioSheet(document, parent), field_(&field)
{
    followDocument();
}

void MatrixSheet::setField(const TableField& field)
{
    field_ = &field;
    refresh();
}

int MatrixSheet::mostConsumers() const
{
    // Each cell searches a list of links, and no one finds a few of them among more than 10,000 cells.
    constexpr int mostListed = 100;
    return field_->accessLinks != nullptr && field_->table(scenario()).empty() ? mostListed
                                                                               : caps::coupledConsumers;
}

SheetModel::Shape MatrixSheet::shape() const
{
    const bool isTooLarge = field_->isSquare() && scenario().consumerCount() > mostConsumers();
    return isTooLarge
               ? Shape()
               : Shape{field_->rows(scenario()), scenario().consumerCount(), true, !field_->isSquare()};
}

QVariant MatrixSheet::columnHeading(int column, int role) const
{
    return heading(role, toQt(scenario().consumers[column].name));
}

QVariant MatrixSheet::rowHeading(int row, int role) const
{
    return heading(
        role, toQt(field_->isSquare() ? scenario().consumers[row].name : scenario().suppliers[row].name));
}

TableKind MatrixSheet::kind() const
{
    return kindOf(*field_);
}

bool MatrixSheet::isEditable(int row, int column) const
{
    return field_ != &fields::correlation || row != column;
}

ScenarioSheet::Content MatrixSheet::content(int row, int column) const
{
    const double value = field_->at(scenario(), row, column);
    if (field_ == &fields::cost && value == byDistance)
        return {.value = costOf(scenario(), row, column), .isDerived = true, .formula = toQt(byDistanceWord)};
    return {.value = value,
            .isSpread = field_->measure == Measure::Spread,
            .isMuted = value == field_->defaultAt(row, column) ||
                       (!field_->isSquare() && !isOpen(scenario(), row, column)),
            .whenEmpty = field_ == &fields::cost ? tr("closed") : QStringLiteral("–"),
            .formula = value == closedRoute && field_->takesDistance(scenario()) ? tr("closed") : QString()};
}

Place MatrixSheet::placeOf(int row, int column) const
{
    return {field_->section, std::string(field_->key), row, column};
}

void MatrixSheet::store(Scenario& scenario, int row, int column, const QString& text) const
{
    const bool isByDistance = field_->takesDistance(scenario) &&
                              (text.trimmed().isEmpty() || text.trimmed().toLower() == toQt(byDistanceWord));
    const double value = isByDistance ? byDistance
                                      : readNumber(scenario, text, field_->defaultAt(row, column),
                                                   field_->measure == Measure::Spread);
    if (!isEditable(row, column) || value == field_->at(scenario, row, column))
        return;
    if (field_->accessLinks != nullptr) {
        setShare(scenario, *field_, {row, column, value});
        return;
    }
    Table& table = field_->filled(scenario);
    table(row, column) = value;
    if (field_ == &fields::correlation)
        table(column, row) = value;
}

void MatrixSheet::appendRows(Scenario& scenario, int count) const
{
    (field_->isSquare() ? addConsumers : addSuppliers)(scenario, count);
}

void MatrixSheet::eraseRows(Scenario& scenario, std::span<const int> rows) const
{
    (field_->isSquare() ? removeConsumers : removeSuppliers)(scenario, rows);
}

QString MatrixSheet::meaning(int row, int column) const
{
    if (field_->takesDistance(scenario()))
        return scenario().routes.cost(row, column) == byDistance
                   ? tr("This cost follows from distance. Type a number to fix it, or \"closed\" to close "
                        "the route.")
                   : tr("Delete this entry to have the cost follow from distance.");
    if (field_->section != Section::Correction)
        return {};
    return meaningOfLink(scenario(), *field_, {row, column, field_->at(scenario(), row, column)});
}

} // namespace stochtrans::ui
