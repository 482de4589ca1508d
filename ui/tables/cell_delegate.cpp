#include "ui/tables/cell_delegate.h"

#include "ui/widgets/controls.h"
#include "ui/widgets/theme.h"

#include <QComboBox>
#include <QCompleter>
#include <QCoreApplication>
#include <QKeyEvent>
#include <QLineEdit>
#include <QPainter>
#include <QTimer>

namespace stochtrans::ui {
namespace {

/// Tab in an open list takes the marked item, and moves on as it does from any other editor.
class TabThroughList : public QObject {
public:
    explicit TabThroughList(QComboBox* box) : QObject(box), box_(box) {}

    bool eventFilter(QObject* /*list*/, QEvent* event) override
    {
        const int key = event->type() == QEvent::KeyPress ? static_cast<QKeyEvent*>(event)->key() : 0;
        if (key != Qt::Key_Tab && key != Qt::Key_Backtab)
            return false;
        box_->setCurrentIndex(box_->view()->currentIndex().row());
        box_->hidePopup();
        QCoreApplication::sendEvent(box_, event);
        return true;
    }

private:
    QComboBox* box_;
};

} // namespace

QWidget* CellDelegate::createEditor(QWidget* parent, const QStyleOptionViewItem& /*option*/,
                                    const QModelIndex& index) const
{
    const QString name = index.model()->headerData(index.column(), Qt::Horizontal).toString();
    const QStringList choices = index.data(SheetModel::choicesRole).toStringList();
    // An open list would take the keys that follow, so a choice that is typed is completed in a line instead.
    if (!choices.isEmpty() && !view_->isOpenedByTyping()) {
        QComboBox* box = choiceBox(name, choices);
        box->setParent(parent);
        box->view()->setMinimumWidth(box->sizeHint().width());
        connect(box, &QComboBox::activated, view_, &SheetView::finishEditing, Qt::QueuedConnection);
        box->view()->installEventFilter(new TabThroughList(box));
        QTimer::singleShot(0, box, &QComboBox::showPopup);
        return box;
    }
    QLineEdit* edit = lineEdit(name);
    edit->setParent(parent);
    edit->setFrame(false);
    if (!choices.isEmpty()) {
        auto* completer = new QCompleter(choices, edit);
        completer->setCaseSensitivity(Qt::CaseInsensitive);
        completer->setCompletionMode(QCompleter::InlineCompletion);
        edit->setCompleter(completer);
        return edit;
    }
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
