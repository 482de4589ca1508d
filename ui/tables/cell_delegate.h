#pragma once

#include "ui/tables/sheet_view.h"

#include <QStyledItemDelegate>

namespace stochtrans::ui {

/// Edits with a plain line, or a list where the cell is a choice. A spin box would round on opening.
class CellDelegate : public QStyledItemDelegate {
public:
    explicit CellDelegate(SheetView* view) : QStyledItemDelegate(view), view_(view) {}

    QWidget* createEditor(QWidget* parent, const QStyleOptionViewItem& option,
                          const QModelIndex& index) const override;

    /// As in a spreadsheet, a selection is a tint, and a frame shows where typing goes.
    void paint(QPainter* painter, const QStyleOptionViewItem& option,
               const QModelIndex& index) const override;

protected:
    /// Up and Down enter the text and move on.
    bool eventFilter(QObject* editor, QEvent* event) override;

private:
    SheetView* view_;
};

} // namespace stochtrans::ui
