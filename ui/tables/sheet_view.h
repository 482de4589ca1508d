#pragma once

#include "ui/tables/sheet_model.h"

#include <QAbstractItemDelegate>
#include <QContextMenuEvent>
#include <QKeyEvent>
#include <QModelIndex>
#include <QPaintEvent>
#include <QPoint>
#include <QRect>
#include <QResizeEvent>
#include <QString>
#include <QTableView>
#include <QWidget>

#include <vector>

namespace stochtrans::ui {

/// A table with the habits of a spreadsheet.
class SheetView : public QTableView {
    Q_OBJECT

public:
    SheetView(SheetModel* model, const QString& name);

    /// The rows of the data that have a selected cell.
    [[nodiscard]] std::vector<int> selectedDataRows() const;
    void goTo(const QModelIndex& index);
    /// Shown while the table has no rows.
    void setPlaceholder(const QString& text);
    /// Takes in what is being typed, so that saving or solving sees it.
    void finishEditing();
    /// Whether the last editor was opened by a key that is to be its first letter.
    [[nodiscard]] bool isOpenedByTyping() const { return isOpenedByTyping_; }
    using QTableView::edit;
    /// Sizes the columns to their first rows, and shares out any room left over.
    void fitColumns();

public slots:
    // The Edit menu calls these by name on whichever widget has the focus.
    void copy() const;
    void cut();
    void paste();
    void clearCells();

signals:
    /// Sent at each key, before the text is entered.
    void typing(const QModelIndex& index, const QString& text);

protected:
    bool edit(const QModelIndex& index, EditTrigger trigger, QEvent* event) override;
    QModelIndex moveCursor(CursorAction action, Qt::KeyboardModifiers modifiers) override;
    void keyPressEvent(QKeyEvent* event) override;
    void contextMenuEvent(QContextMenuEvent* event) override;
    void focusInEvent(QFocusEvent* event) override;
    void paintEvent(QPaintEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void commitData(QWidget* editor) override;
    void closeEditor(QWidget* editor, QAbstractItemDelegate::EndEditHint hint) override;

private:
    [[nodiscard]] QRect selectedBlock() const;
    void fillSelection(const QString& text, const QString& description);
    void stepRow(int rows);

    SheetModel* sheet_;
    QString placeholder_;
    bool isOpenedByTyping_ = false;
    QPoint lastCurrent_; ///< Kept across a reset of the model.
};

} // namespace stochtrans::ui
