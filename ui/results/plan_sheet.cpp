#include "ui/results/plan_sheet.h"

#include "core/io/tables/numbers.h"
#include "core/presentation/qt_text.h"
#include "core/project/decisions.h"
#include "core/project/plan.h"
#include "core/project/range.h"
#include "core/support/text.h"
#include "ui/widgets/theme.h"
#include "ui/widgets/typed_numbers.h"

#include <QApplication>
#include <QFont>

namespace stochtrans::ui {

void PlanSheet::setStudy(StudyPointer study)
{
    // Rows stay where they are only while the user types into one plan.
    const bool isSameRun = study_ && study_->solvers()->isSameAs(*study->solvers());
    const bool wasTyped = isSameRun && !ownShipments().empty();
    const std::vector<Shipment> before =
        wasTyped ? study_->own()->shipments[study_->product()] : std::vector<Shipment>();
    study_ = std::move(study);
    if (wasTyped && std::ranges::equal(before, ownShipments()))
        return; // Only its price has arrived, which must not disturb what is being typed.
    lockCosts_.clear();
    reread();
    isSameRun ? refresh() : arrange();
}

std::span<const Shipment> PlanSheet::ownShipments() const
{
    if (!study_->isOwn() || study_->isTotal())
        return {};
    return study_->own()->shipments[study_->product()];
}

std::optional<Shipment> PlanSheet::shipmentAt(const QModelIndex& shown) const
{
    const auto route = routeAt(dataRow(shown.row()), dataColumn(shown.column()));
    if (!route)
        return std::nullopt;
    const auto [i, j] = *route;
    return Shipment{i, j, study_->plan()(i, j), isTyped(i, j)};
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
    for (const Problem& fault : study_->own()->problems)
        if (const Place& place = fault.place; place.section == Section::Routes && place.row == supplier &&
                                              place.column == consumer &&
                                              place.product.value_or(0) == study_->product())
            return &fault;
    return nullptr;
}

QString PlanSheet::tipOf(int supplier, int consumer) const
{
    QStringList parts;
    if (const Problem* fault = faultOn(supplier, consumer))
        parts << toQt(fault->message);
    if (isTyped(supplier, consumer))
        parts << tr("You typed this.");
    if (const double solvers = study_->solvers()->plan()(supplier, consumer);
        solvers != study_->plan()(supplier, consumer))
        parts << tr("The solver's plan has %1.").arg(figure(solvers));
    if (keepsLock(product(), supplier, consumer, study_->plan()(supplier, consumer)))
        parts << tr("Locked at %1.").arg(figure(minimumOf(product(), supplier, consumer)));
    for (const LockCost& lock : lockCosts_)
        if (const std::optional<Estimate>& cost = lock.cost;
            cost && lock.supplier == supplier && lock.consumer == consumer)
            parts << tr("Freeing it would save %1.").arg(withUnit(figure(*cost), study_->outline().currency));
    return parts.join(u' ');
}

QVariant PlanSheet::markOf(int supplier, int consumer, int role) const
{
    switch (role) {
    case lockedRole:
        return isOpen(product(), supplier, consumer)
                   ? keepsLock(product(), supplier, consumer, study_->plan()(supplier, consumer))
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
        if (value != study_->plan()(route->first, route->second))
            shipments.push_back({route->first, route->second, value});
    }
    if (!shipments.empty())
        emit typed(shipments, tr("%1 in the plan").arg(description));
}

} // namespace stochtrans::ui
