#include "ui/widgets/tips.h"

#include "ui/widgets/controls.h"

#include <QApplication>
#include <QHeaderView>
#include <QHelpEvent>
#include <QMenu>
#include <QToolTip>

namespace stochtrans::ui {
namespace {

constexpr int tipMilliseconds = 3'600'000;
constexpr auto ownTipsProperty = "showsOwnTips";

class LastingTips final : public QObject {
public:
    using QObject::QObject;

    bool eventFilter(QObject* watched, QEvent* event) override
    {
        auto* widget = event->type() == QEvent::ToolTip ? qobject_cast<QWidget*>(watched) : nullptr;
        if (widget == nullptr)
            return false;
        if (widget->property(ownTipsProperty).toBool())
            return true;
        widget->setToolTipDuration(tipMilliseconds);
        const auto* help = static_cast<QHelpEvent*>(event);
        // A greyed command is never highlighted, so its reason would not reach the status bar.
        if (const auto* menu = qobject_cast<const QMenu*>(widget)) {
            const QAction* command = menu->actionAt(help->pos());
            QToolTip::showText(help->globalPos(),
                               command != nullptr ? plainTip(command->statusTip()) : QString(), widget, {},
                               tipMilliseconds);
            return true;
        }
        const auto* view = qobject_cast<QAbstractItemView*>(widget->parent());
        if (view == nullptr || view->viewport() != widget || view->model() == nullptr)
            return false;

        const auto* header = qobject_cast<const QHeaderView*>(view);
        const QModelIndex cell = view->indexAt(help->pos());
        const QVariant text = header == nullptr
                                  ? cell.data(Qt::ToolTipRole)
                                  : view->model()->headerData(header->logicalIndexAt(help->pos()),
                                                              header->orientation(), Qt::ToolTipRole);
        QToolTip::showText(help->globalPos(), text.toString(), widget, view->visualRect(cell),
                           tipMilliseconds);
        return true;
    }
};

} // namespace

void showTip(QWidget& widget, QPointF point, const QString& text)
{
    widget.setProperty(ownTipsProperty, true);
    QToolTip::showText(widget.mapToGlobal(point.toPoint()), plainTip(text), &widget, {}, tipMilliseconds);
}

void makeTipsLast(QObject* owner)
{
    qApp->installEventFilter(new LastingTips(owner));
}

} // namespace stochtrans::ui
