#include "ui/results/plan_sheet.h"

#include "core/io/tables/numbers.h"
#include "core/presentation/qt_text.h"
#include "core/project/decisions.h"
#include "core/project/range.h"
#include "core/support/text.h"
#include "ui/widgets/theme.h"
#include "ui/widgets/typed_numbers.h"

#include <QApplication>
#include <QFont>

namespace stochtrans::ui {

void PlanSheet::setSolution(StudyPointer solution)
{
    // Rows stay where they are only while the user types into one plan.
    const bool isSameRun = solution_ && solution_->solvers()->isSameAs(*solution->solvers());
    const bool wasTyped = isSameRun && !ownShipments().empty();
    const std::vector<Shipment> before =
        wasTyped ? solution_->own()->shipments[solution_->product()] : std::vector<Shipment>();
    solution_ = std::move(solution);
    if (wasTyped && std::ranges::equal(before, ownShipments()))
        return; // Only its price has arrived, which must not disturb what is being typed.
    lockCosts_.clear();
    reread();
    isSameRun ? refresh() : arrange();
}

std::span<const Shipment> PlanSheet::ownShipments() const
{
    const OwnPlan* own = solution_->own();
    return own == nullptr || solution_->isTotal() ? std::span<const Shipment>()
                                                  : own->shipments[solution_->product()];
}

std::optional<Shipment> PlanSheet::shipmentAt(const QModelIndex& shown) const
{
    const auto route = routeAt(dataRow(shown.row()), dataColumn(shown.column()));
    if (!route)
        return std::nullopt;
    const auto [i, j] = *route;
    return Shipment{i, j, solution_->plan()(i, j), isTyped(i, j)};
}

bool PlanSheet::isTyped(int supplier, int consumer) const
{
    const Shipment* own = shipmentOn(ownShipments(), supplier, consumer);
    return own != nullptr && own->isTyped;
}

const Problem* PlanSheet::faultOn(int supplier, int consumer) const
{
    if (ownShipments().empty())
        return nullptr;
    for (const Problem& fault : solution_->own()->problems)
        if (const Place& place = fault.place; place.section == Section::Routes && place.row == supplier &&
                                              place.column == consumer &&
                                              place.product.value_or(0) == solution_->product())
            return &fault;
    return nullptr;
}

QString PlanSheet::tipOf(int supplier, int consumer) const
{
    const Scenario& scenario = solution_->scenario();
    QStringList parts;
    if (const Problem* fault = faultOn(supplier, consumer))
        parts << toQt(fault->message);
    if (isTyped(supplier, consumer))
        parts << tr("You typed this.");
    if (const double solvers = solution_->solvers()->plan()(supplier, consumer);
        solvers != solution_->plan()(supplier, consumer))
        parts << tr("The solver's plan has %1.").arg(figure(solvers));
    if (keepsLock(scenario, supplier, consumer, solution_->plan()(supplier, consumer)))
        parts << tr("Locked at %1.").arg(figure(minimumOf(scenario, supplier, consumer)));
    for (const LockCost& lock : lockCosts_)
        if (const std::optional<Estimate>& cost = lock.cost;
            cost && lock.supplier == supplier && lock.consumer == consumer)
            parts << tr("Freeing it would save %1.").arg(withUnit(figure(*cost), scenario.currency));
    return parts.join(u' ');
}

QVariant PlanSheet::markOf(int supplier, int consumer, int role) const
{
    const Scenario& scenario = solution_->scenario();
    switch (role) {
    case lockedRole:
        return isOpen(scenario, supplier, consumer)
                   ? keepsLock(scenario, supplier, consumer, solution_->plan()(supplier, consumer))
                   : QVariant();
    case typedRole:
        return isTyped(supplier, consumer);
    case Qt::BackgroundRole:
        return faultOn(supplier, consumer) != nullptr
                   ? translucent(colourOf(Hue::Vermilion, QApplication::palette()), 0.35)
                   : QVariant();
    case Qt::FontRole: {
        QFont font;
        font.setBold(isTyped(supplier, consumer));
        return font;
    }
    case Qt::ToolTipRole:
    case Qt::AccessibleDescriptionRole:
        return tipOf(supplier, consumer);
    default:
        return {};
    }
}

void PlanSheet::write(std::span<const Entry> entries, const QString& description)
{
    std::vector<Shipment> shipments;
    for (const Entry& entry : entries) {
        const auto route = routeAt(entry.row, entry.column);
        if (!route)
            continue;
        const double value = meansNothing(entry.text) ? 0 : typedNumber(entry.text).value_or(missing);
        if (!isInRange(value, Range::NotNegative)) {
            emit refused(tr("Nothing was changed: a shipment is a number of zero or more, not %1.")
                             .arg(toQt(inQuotes(entry.text.toStdString()))));
            return;
        }
        if (value != solution_->plan()(route->first, route->second))
            shipments.push_back({route->first, route->second, value});
    }
    if (!shipments.empty())
        emit typed(shipments, tr("%1 in the plan").arg(description));
}

} // namespace stochtrans::ui
