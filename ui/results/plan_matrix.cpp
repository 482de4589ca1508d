#include "ui/results/plan_matrix.h"

#include "core/presentation/qt_text.h"
#include "core/project/plan.h"
#include "ui/widgets/theme.h"
#include "ui/widgets/typed_numbers.h"

#include <QApplication>

#include <numeric>

namespace stochtrans::ui {

void PlanMatrix::reread()
{
    delivered_ = deliveries(product(), plan());
    shipped_.clear();
    for (int i = 0; i < plan().rows(); ++i)
        shipped_.push_back(shipped(plan(), i));
    shipped_.push_back(std::reduce(shipped_.begin(), shipped_.end()));
    largest_ = std::ranges::max(plan().values());
    figures_ = Figures(plan().values());
}

std::optional<std::pair<int, int>> PlanMatrix::routeAt(int row, int column) const
{
    return row < plan().rows() && column < plan().columns() ? std::optional(std::pair(row, column))
                                                            : std::nullopt;
}

SheetModel::Shape PlanMatrix::shape() const
{
    return study() ? Shape{plan().rows() + 1, plan().columns() + 2, true, false, {2, 1}} : Shape();
}

QVariant PlanMatrix::columnHeading(int column, int role) const
{
    if (role != Qt::DisplayRole && role != Qt::ToolTipRole)
        return {};
    return column < plan().columns()    ? toQt(study()->outline().consumers[column].name)
           : column == plan().columns() ? tr("Shipped")
                                        : tr("Kept");
}

QVariant PlanMatrix::rowHeading(int row, int role) const
{
    if (role != Qt::DisplayRole && role != Qt::ToolTipRole)
        return {};
    return row < plan().rows() ? toQt(study()->outline().suppliers[row].name) : tr("Delivered");
}

double PlanMatrix::quantity(int row, int column) const
{
    if (column < plan().columns())
        return row < plan().rows() ? plan()(row, column) : delivered_[column];
    const double stock = row == plan().rows() ? totalStock(product()) : product().supplies[row].stock;
    const double kept = stock - shipped_[row];
    return column == plan().columns() ? shipped_[row] : std::abs(kept) > planRoundOff * stock ? kept : 0;
}

QVariant PlanMatrix::cell(int row, int column, int role) const
{
    const bool isRoute = isEditable(row, column);
    const double value = quantity(row, column);
    switch (role) {
    case Qt::DisplayRole:
        if (isRoute && value == 0 && !markOf(row, column, lockedRole).toBool() &&
            !markOf(row, column, typedRole).toBool())
            return isOpen(product(), row, column) && !isUnsoldRoute(study()->model().terms(), row, column)
                       ? ""
                       : "–";
        return figures_(value);
    case Qt::EditRole:
        return editableText(value);
    case sortRole:
        return value;
    case Qt::TextAlignmentRole:
        return numberAlignment;
    case Qt::BackgroundRole:
        if (value < 0)
            return translucent(colourOf(Hue::Vermilion, QApplication::palette()), 0.35);
        if (!isRoute)
            return QApplication::palette().alternateBase();
        if (QVariant fault = markOf(row, column, role); fault.isValid())
            return fault;
        return value > 0
                   ? translucent(colourOf(Hue::Blue, QApplication::palette()), 0.1 + 0.4 * value / largest_)
                   : QVariant();
    default:
        return isRoute ? markOf(row, column, role) : QVariant();
    }
}

} // namespace stochtrans::ui
