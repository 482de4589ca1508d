#include "ui/results/plan_sheet.h"

#include "core/io/tables/numbers.h"
#include "core/presentation/figures.h"
#include "core/presentation/qt_text.h"
#include "core/scenario/plan.h"
#include "core/support/text.h"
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

/// Keeps only the shipments that differ.
class PlanSheet::Command final : public QUndoCommand {
public:
    Command(PlanSheet& sheet, const Plan& plan, const QString& description)
        : QUndoCommand(description), sheet_(sheet)
    {
        for (std::size_t route = 0; route < plan.values().size(); ++route)
            if (plan.values()[route] != sheet.plan_.values()[route])
                shipments_.emplace_back(route, plan.values()[route]);
    }

    void undo() override { redo(); }

    void redo() override
    {
        for (auto& [route, quantity] : shipments_)
            std::swap(sheet_.plan_.values()[route], quantity);
        sheet_.addUp();
    }

private:
    PlanSheet& sheet_;
    std::vector<std::pair<std::size_t, double>> shipments_;
};

void PlanSheet::setSolution(SolutionPointer solution)
{
    solution_ = std::move(solution);
    plan_ = solution_->plan();
    lockCosts_.clear();
    undoStack_.clear();
    addUp();
}

void PlanSheet::replacePlan(const Plan& plan, const QString& description)
{
    if (plan != plan_)
        undoStack_.push(new Command(*this, plan, description));
}

void PlanSheet::addUp()
{
    delivered_ = deliveries(solution_->scenario(), plan_);
    largest_ = std::ranges::max(plan_.values());
    figures_ = Figures(plan_.values());
    refresh();
    emit planChanged();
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

QVariant PlanSheet::lockTip(int row, int column) const
{
    const Scenario& scenario = solution_->scenario();
    if (!isLocked(scenario, row, column))
        return {};
    const auto own = std::ranges::find_if(
        lockCosts_, [&](const LockCost& lock) { return lock.supplier == row && lock.consumer == column; });
    const std::optional<Estimate> cost = own == lockCosts_.end() ? std::nullopt : own->cost;
    return tr("Locked at %1.").arg(figure(minimumOf(scenario, row, column))) +
           (cost ? tr(" Freeing it would save %1.").arg(withUnit(figure(*cost), scenario.currency))
                 : QString());
}

QVariant PlanSheet::cell(int row, int column, int role) const
{
    const bool isRoute = isEditable(row, column);
    const auto value = [&] { return quantity(row, column); };
    switch (role) {
    case Qt::DisplayRole:
        if (isRoute && value() == 0 && !isLocked(solution_->scenario(), row, column))
            return isOpen(solution_->scenario(), row, column) ? "" : "–";
        return figures_(value());
    case Qt::EditRole:
        return editableText(value());
    case sortRole:
        return value();
    case lockedRole:
        return isRoute && isOpen(solution_->scenario(), row, column)
                   ? isLocked(solution_->scenario(), row, column)
                   : QVariant();
    case Qt::ToolTipRole:
    case Qt::AccessibleDescriptionRole:
        return isRoute ? lockTip(row, column) : QVariant();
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

void PlanSheet::write(std::span<const Entry> entries, const QString& description)
{
    Plan typed = plan_;
    for (const Entry& entry : entries) {
        const auto value = meansNothing(entry.text) ? std::optional(0.0) : typedNumber(entry.text);
        if (!value) {
            emit refused(
                tr("Nothing was changed: %1 is not a number.").arg(toQt(inQuotes(entry.text.toStdString()))));
            return;
        }
        if (isEditable(entry.row, entry.column))
            typed(entry.row, entry.column) = *value;
    }
    replacePlan(typed, tr("%1 in the plan").arg(description));
}

} // namespace stochtrans::ui
