#include "ui/tables/cell_delegate.h"

#include "ui/widgets/controls.h"
#include "ui/widgets/theme.h"

#include <QComboBox>
#include <QCoreApplication>
#include <QKeyEvent>
#include <QLineEdit>
#include <QPainter>
#include <QTimer>

namespace stochtrans::ui {

QWidget* CellDelegate::createEditor(QWidget* parent, const QStyleOptionViewItem& /*option*/,
                                    const QModelIndex& index) const
{
    const QString name = index.model()->headerData(index.column(), Qt::Horizontal).toString();
    if (const QStringList choices = index.data(SheetModel::choicesRole).toStringList(); !choices.isEmpty()) {
        QComboBox* box = choiceBox(name, choices);
        box->setParent(parent);
        box->view()->setMinimumWidth(box->sizeHint().width());
        connect(box, &QComboBox::activated, view_, &SheetView::finishEditing, Qt::QueuedConnection);
        QTimer::singleShot(0, box, &QComboBox::showPopup);
        return box;
    }
    QLineEdit* edit = lineEdit(name);
    edit->setParent(parent);
    edit->setFrame(false);
    connect(edit, &QLineEdit::textEdited, view_,
            [this](const QString& text) { emit view_->typing(view_->currentIndex(), text); });
    return edit;
}

void CellDelegate::paint(QPainter* painter, const QStyleOptionViewItem& option,
                         const QModelIndex& index) const
{
    QStyleOptionViewItem plain = option;
    plain.state &= ~(QStyle::State_Selected | QStyle::State_HasFocus);
    if (option.state.testFlag(QStyle::State_Selected)) // The view has filled it with the highlight already.
        painter->fillRect(option.rect, option.palette.base());
    QStyledItemDelegate::paint(painter, plain, index);
    const QColor accent = option.palette.color(QPalette::Active, QPalette::Highlight);
    if (option.state.testFlag(QStyle::State_Selected))
        painter->fillRect(option.rect, view_->hasFocus()
                                           ? translucent(accent, 0.16)
                                           : translucent(option.palette.color(QPalette::Text), 0.08));
    if (option.state.testFlag(QStyle::State_HasFocus))
        drawFocusFrame(*painter, option.rect, option.palette);
}

bool CellDelegate::eventFilter(QObject* editor, QEvent* event)
{
    const int key = event->type() == QEvent::KeyPress ? static_cast<QKeyEvent*>(event)->key() : 0;
    if ((key != Qt::Key_Up && key != Qt::Key_Down) || qobject_cast<QLineEdit*>(editor) == nullptr)
        return QStyledItemDelegate::eventFilter(editor, event);
    view_->finishEditing();
    QCoreApplication::sendEvent(view_, event);
    return true;
}

} // namespace stochtrans::ui
