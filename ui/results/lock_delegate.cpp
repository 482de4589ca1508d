#include "ui/results/lock_delegate.h"

#include "ui/results/plan_sheet.h"
#include "ui/widgets/theme.h"

#include <QMouseEvent>
#include <QPainter>

namespace stochtrans::ui {
namespace {

QRect padlockIn(const QStyleOptionViewItem& option)
{
    return {option.rect.topLeft(), QSize(option.fontMetrics.height() + 2, option.rect.height())};
}

} // namespace

LockDelegate::LockDelegate(SheetView* view, std::function<void(const QModelIndex&)> onClick)
    : CellDelegate(view), onClick_(std::move(onClick)), locked_(lineIcon("locked")),
      unlocked_(lineIcon("unlocked"))
{
    view->viewport()->setAttribute(Qt::WA_Hover);
}

void LockDelegate::paint(QPainter* painter, const QStyleOptionViewItem& option,
                         const QModelIndex& index) const
{
    QStyleOptionViewItem plain = option;
    plain.state &= ~QStyle::State_MouseOver;
    CellDelegate::paint(painter, plain, index);
    const QVariant lock = index.data(PlanSheet::lockedRole);
    if (!lock.isValid() ||
        !(lock.toBool() || option.state.testAnyFlags(QStyle::State_MouseOver | QStyle::State_HasFocus)))
        return;
    painter->save();
    painter->setOpacity(lock.toBool() ? 1 : 0.6);
    (lock.toBool() ? locked_ : unlocked_).paint(painter, padlockIn(option).adjusted(2, 2, -2, -2));
    painter->restore();
}

bool LockDelegate::editorEvent(QEvent* event, QAbstractItemModel* /*model*/,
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
