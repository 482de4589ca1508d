#include "ui/results/shipment_delegate.h"

#include "ui/results/plan_sheet.h"
#include "ui/widgets/theme.h"

#include <QMouseEvent>
#include <QPainter>
#include <QPainterPath>

namespace stochtrans::ui {
namespace {

QRect padlockIn(const QStyleOptionViewItem& option)
{
    return {option.rect.topLeft(), QSize(option.fontMetrics.height() + 2, option.rect.height())};
}

} // namespace

ShipmentDelegate::ShipmentDelegate(SheetView* view, std::function<void(const QModelIndex&)> onClick)
    : CellDelegate(view), onClick_(std::move(onClick)), locked_(lineIcon("locked")),
      unlocked_(lineIcon("unlocked"))
{
    view->viewport()->setAttribute(Qt::WA_Hover);
}

void ShipmentDelegate::paint(QPainter* painter, const QStyleOptionViewItem& option,
                             const QModelIndex& index) const
{
    QStyleOptionViewItem plain = option;
    plain.state &= ~QStyle::State_MouseOver;
    CellDelegate::paint(painter, plain, index);
    if (index.data(PlanSheet::typedRole).toBool()) {
        constexpr int side = 8;
        const QPoint corner = option.rect.topRight() + QPoint(1, 0);
        QPainterPath mark;
        mark.addPolygon(QPolygon{corner, corner - QPoint(side, 0), corner + QPoint(0, side)});
        painter->fillPath(mark, colourOf(Hue::Vermilion, option.palette));
    }
    const QVariant lock = index.data(PlanSheet::lockedRole);
    if (!lock.isValid() ||
        !(lock.toBool() || option.state.testAnyFlags(QStyle::State_MouseOver | QStyle::State_HasFocus)))
        return;
    painter->save();
    painter->setOpacity(lock.toBool() ? 1 : 0.6);
    (lock.toBool() ? locked_ : unlocked_).paint(painter, padlockIn(option).adjusted(2, 2, -2, -2));
    painter->restore();
}

bool ShipmentDelegate::editorEvent(QEvent* event, QAbstractItemModel* /*model*/,
                                   const QStyleOptionViewItem& option, const QModelIndex& index)
{
    if (event->type() != QEvent::MouseButtonRelease || !index.data(PlanSheet::lockedRole).isValid())
        return false;
    const auto* click = static_cast<QMouseEvent*>(event);
    const bool isHit =
        click->button() == Qt::LeftButton && padlockIn(option).contains(click->position().toPoint());
    if (isHit)
        onClick_(index);
    return isHit;
}

} // namespace stochtrans::ui
