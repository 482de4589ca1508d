#include "ui/tables/matrix_sheet.h"

#include "core/presentation/qt_text.h"
#include "core/project/editing.h"
#include "core/project/links.h"
#include "core/project/locations.h"
#include "core/project/plan.h"
#include "core/project/products.h"
#include "core/project/size_caps.h"
#include "ui/tables/links_sheet.h"

namespace stochtrans::ui {

MatrixSheet::MatrixSheet(Document& document, const TableField& field, QObject* parent)
    : ProjectSheet(document, parent), field_(&field)
{
    followDocument();
}

void MatrixSheet::setField(const TableField& field)
{
    field_ = &field;
    followDocument();
}

int MatrixSheet::mostConsumers() const
{
    // Each cell searches a list of links, and no one finds a few of them among more than 10,000 cells.
    constexpr int mostListed = 100;
    return field_->takesLinks() && field_->of(shown()).table.empty() ? mostListed : caps::coupledConsumers;
}

SheetLayout MatrixSheet::layOut()
{
    const bool isSquare = field_->isSquare();
    const bool isTooLarge = isSquare && project().consumerCount() > mostConsumers();
    std::vector<SheetColumn> columns;
    for (int j = 0; j < project().consumerCount() && !isTooLarge; ++j)
        columns.push_back(
            {.key = field_->key,
             .title = toQt(project().consumers[j].name),
             .content = [this, j](int row) { return content(row, j); },
             .consumer = j,
             .isEditable = [this, j](int row) { return field_ != &fields::correlation || row != j; }});
    const auto append = [=, this](Project& project, int count) {
        (isSquare ? addConsumers : addSuppliers)(project, owner(), count);
    };
    return {.kind = kindOf(*field_),
            .section = field_->section,
            .rowNoun = isSquare ? tr("consumer") : tr("supplier"),
            .rows = isTooLarge ? 0 : field_->rows(project()),
            .columns = std::move(columns),
            .columnsAreNames = true,
            .canGrow = !isSquare,
            .rowName = [this](int row) { return toQt(field_->rowSites(project())[row].name); },
            .namesHeadRows = true,
            .appendRows = append,
            .eraseRows = isSquare ? removeConsumers : removeSuppliers};
}

CellContent MatrixSheet::content(int row, int column) const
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

void MatrixSheet::store(Project& project, std::span<const Entry> entries) const
{
    editMatrix(project, owner(), *field_, [&](Matrix& matrix) {
        for (const auto& [row, column, text] : entries) {
            const bool isByDistance =
                field_->takesDistance(project.tariff) &&
                (text.trimmed().isEmpty() || text.trimmed().toLower() == toQt(byDistanceWord));
            const double value = isByDistance
                                     ? byDistance
                                     : readNumber(project, text, field_->defaultAt(row, column),
                                                  field_->measure == Measure::Spread && showsVariance());
            if (!layout().columns[column].isEditable(row) || value == field_->at(matrix, row, column))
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
