#include "ui/results/plan_sheet.h"

#include "core/io/export/figures.h"
#include "core/io/files.h"
#include "core/io/tables/numbers.h"
#include "core/model/plan.h"
#include "ui/tables/sheet_model.h"
#include "ui/widgets/theme.h"
#include "ui/widgets/typed_numbers.h"

#include <QApplication>
#include <QLocale>
#include <Qt>

#include <algorithm>
#include <cmath>
#include <numeric>

namespace stochtrans::ui {

void PlanSheet::setPlan(SolutionPointer solution, Plan plan)
{
    solution_ = std::move(solution);
    plan_ = std::move(plan);
    addUp();
}

void PlanSheet::addUp()
{
    delivered_ = deliveries(solution_->scenario(), plan_);
    largest_ = std::ranges::max(plan_.values());
    refresh();
}

SheetModel::Shape PlanSheet::shape() const
{
    return solution_ ? Shape{plan_.rows() + 1, plan_.columns() + 2, true} : Shape();
}

QVariant PlanSheet::columnHeading(int column, int role) const
{
    if (role != Qt::DisplayRole && role != Qt::ToolTipRole)
        return {};
    return column < plan_.columns()    ? toQt(solution_->scenario().consumers[column].name)
           : column == plan_.columns() ? tr("Shipped")
                                       : tr("Kept");
}

QVariant PlanSheet::rowHeading(int row, int role) const
{
    if (role != Qt::DisplayRole && role != Qt::ToolTipRole)
        return {};
    return row < plan_.rows() ? toQt(solution_->scenario().suppliers[row].name) : tr("Delivered");
}

double PlanSheet::quantity(int row, int column) const
{
    if (column < plan_.columns())
        return row < plan_.rows() ? plan_(row, column) : delivered_[column];
    const bool isTotal = row == plan_.rows();
    const double sent =
        isTotal ? std::accumulate(plan_.values().begin(), plan_.values().end(), 0.0) : shipped(plan_, row);
    const double stock =
        isTotal ? totalStock(solution_->scenario()) : solution_->scenario().suppliers[row].stock;
    return column == plan_.columns() ? sent : std::abs(stock - sent) > 1e-9 * stock ? stock - sent : 0;
}

QVariant PlanSheet::cell(int row, int column, int role) const
{
    const bool isRoute = isEditable(row, column);
    const auto value = [&] { return quantity(row, column); };
    switch (role) {
    case Qt::DisplayRole:
        if (isRoute && value() == 0)
            return isOpen(solution_->scenario(), row, column) ? "" : "–";
        return QLocale().toString(
            value(), 'f', solution_->scenario().wholeUnits ? 0 : std::max(0, decimalsFor(largest_) - 1));
    case Qt::EditRole:
        return editableText(value());
    case sortRole:
        return value();
    case Qt::TextAlignmentRole:
        return numberAlignment;
    case Qt::BackgroundRole:
        if (!isRoute)
            return QApplication::palette().alternateBase();
        return value() > 0
                   ? translucent(colourOf(Hue::Blue, QApplication::palette()), 0.1 + 0.4 * value() / largest_)
                   : QVariant();
    default:
        return {};
    }
}

void PlanSheet::write(std::span<const Entry> entries, const QString& /*description*/)
{
    for (const Entry& entry : entries) {
        const auto value = meansNothing(entry.text) ? std::optional(0.0) : typedNumber(entry.text);
        if (!value)
            emit overflowed(tr("A shipment must be a number; that cell is unchanged."));
        else if (isEditable(entry.row, entry.column))
            plan_(entry.row, entry.column) = *value;
    }
    addUp();
    emit typedOver();
}

} // namespace stochtrans::ui
