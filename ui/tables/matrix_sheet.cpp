#include "ui/tables/matrix_sheet.h"

#include "core/presentation/qt_text.h"
#include "core/project/editing.h"
#include "core/project/links.h"
#include "core/project/locations.h"
#include "core/project/plan.h"
#include "core/project/products.h"
#include "core/project/size_caps.h"
#include "ui/tables/links_sheet.h"
#include "ui/tables/sheet_model.h"

#include <Qt>

namespace stochtrans::ui {

MatrixSheet::MatrixSheet(Document& document, const TableField& field, QObject* parent)
    : ProjectSheet(document, parent), field_(&field)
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
    return field_->takesLinks() && field_->of(shown()).table.empty() ? mostListed : caps::coupledConsumers;
}

SheetModel::Shape MatrixSheet::shape() const
{
    const bool isTooLarge = field_->isSquare() && project().consumerCount() > mostConsumers();
    return isTooLarge ? Shape()
                      : Shape{field_->rows(project()), project().consumerCount(), true, !field_->isSquare()};
}

QVariant MatrixSheet::columnHeading(int column, int role) const
{
    return heading(role, toQt(project().consumers[column].name));
}

QVariant MatrixSheet::rowHeading(int row, int role) const
{
    return heading(role, toQt(field_->rowSites(project())[row].name));
}

TableKind MatrixSheet::kind() const
{
    return kindOf(*field_);
}

bool MatrixSheet::isEditable(int row, int column) const
{
    return field_ != &fields::correlation || row != column;
}

ProjectSheet::Content MatrixSheet::content(int row, int column) const
{
    const double value = field_->at(shown(), row, column);
    if (field_ == &fields::cost && value == byDistance)
        return {.value = costOf(shown(), row, column), .isDerived = true, .formula = toQt(byDistanceWord)};
    return {.value = value,
            .isSpread = field_->measure == Measure::Spread,
            .isMuted = value == field_->defaultAt(row, column) ||
                       (!field_->isSquare() && !isOpen(shown(), row, column)),
            .whenEmpty = field_ == &fields::cost ? tr("closed") : QStringLiteral("–"),
            .formula =
                value == closedRoute && field_->takesDistance(project().tariff) ? tr("closed") : QString()};
}

Place MatrixSheet::placeOf(int row, int column) const
{
    return {field_->section, std::string(field_->key), row, column};
}

void MatrixSheet::store(Project& project, std::span<const Entry> entries) const
{
    editMatrix(project, owner(), *field_, [&](Matrix& matrix) {
        for (const auto& [row, column, text] : entries) {
            const bool isByDistance =
                field_->takesDistance(project.tariff) &&
                (text.trimmed().isEmpty() || text.trimmed().toLower() == toQt(byDistanceWord));
            const double value = isByDistance ? byDistance
                                              : readNumber(project, text, field_->defaultAt(row, column),
                                                           field_->measure == Measure::Spread);
            if (!isEditable(row, column) || value == field_->at(matrix, row, column))
                continue;
            if (field_->takesLinks())
                setShare(matrix, project, {row, column, value});
            else
                field_->filled(matrix, project)(row, column) = value;
            if (field_ == &fields::correlation)
                matrix.table(column, row) = value;
        }
    });
}

void MatrixSheet::appendRows(Project& project, int count) const
{
    (field_->isSquare() ? addConsumers : addSuppliers)(project, owner(), count);
}

void MatrixSheet::eraseRows(Project& project, std::span<const int> rows) const
{
    (field_->isSquare() ? removeConsumers : removeSuppliers)(project, rows);
}

QString MatrixSheet::meaning(int row, int column) const
{
    if (field_->takesDistance(project().tariff))
        return listedCost(shown(), row, column) == byDistance
                   ? tr("This cost follows from distance. Type a number to fix it, or \"closed\" to close "
                        "the route.")
                   : tr("Delete this entry to have the cost follow from distance.");
    if (field_->section != Section::Correction)
        return {};
    return meaningOfLink(project(), *field_, {row, column, field_->at(shown(), row, column)});
}

} // namespace stochtrans::ui
