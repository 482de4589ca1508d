#include "ui/tables/sheet_view.h"

#include "core/io/tables/delimited.h"
#include "ui/tables/cell_delegate.h"
#include "ui/widgets/theme.h"

#include <stochtrans/validation.h>

#include <QApplication>
#include <QClipboard>
#include <QEvent>
#include <QFontMetrics>
#include <QHeaderView>
#include <QItemSelectionModel>
#include <QItemSelectionRange>
#include <QKeySequence>
#include <QLineEdit>
#include <QMenu>
#include <QPainter>
#include <QToolTip>
#include <Qt>

#include <algorithm>
#include <numeric>

namespace stochtrans::ui {

SheetView::SheetView(SheetModel* model, const QString& name) : sheet_(model)
{
    setModel(model);
    setAccessibleName(name);
    setItemDelegate(new CellDelegate(this));
    setSelectionMode(ContiguousSelection);
    setEditTriggers(DoubleClicked | EditKeyPressed | AnyKeyPressed);
    setWordWrap(false);
    setHorizontalScrollMode(ScrollPerPixel);
    verticalHeader()->setSectionResizeMode(QHeaderView::Fixed);
    verticalHeader()->setDefaultSectionSize(fontMetrics().height() + 9);

    for (QHeaderView* header : {verticalHeader(), horizontalHeader()})
        header->setHighlightSections(false);
    verticalHeader()->setMinimumWidth(fontMetrics().averageCharWidth() * 4);
    horizontalHeader()->setSortIndicator(-1, Qt::AscendingOrder);

    connect(model, &SheetModel::modelAboutToBeReset, this, [this] {
        lastCurrent_ = {currentIndex().column(), currentIndex().row()};
    });
    connect(model, &SheetModel::modelReset, this, [this] {
        fitColumns();
        setCurrentIndex(sheet_->index(std::min(lastCurrent_.y(), sheet_->rowCount() - 1),
                                      std::min(lastCurrent_.x(), sheet_->columnCount() - 1)));
    });
    connect(model, &SheetModel::remarked, this, [this](const QString& message) {
        QToolTip::showText(viewport()->mapToGlobal(visualRect(currentIndex()).bottomLeft()), message, this);
    });
}

void SheetView::fitColumns()
{
    constexpr int sampledRows = 40;
    constexpr int sampledColumns = 60;
    constexpr int padding = 14;
    const QFontMetrics metrics = fontMetrics();
    const int letter = metrics.averageCharWidth();
    std::vector<int> widths(std::min(sheet_->columnCount(), sampledColumns));
    for (int column = 0; column < std::ssize(widths); ++column) {
        int width =
            metrics.size(0, sheet_->headerData(column, Qt::Horizontal, Qt::DisplayRole).toString()).width();
        for (int row = 0; row < std::min(sheet_->rowCount(), sampledRows); ++row)
            width = std::max(width, metrics.size(0, sheet_->index(row, column).data().toString()).width());
        widths[column] = std::max(width + padding, 7 * letter);
    }
    // A long text is cut only as far as the other columns need its room.
    for (int excess = std::accumulate(widths.begin(), widths.end(), -viewport()->width());
         int& width : widths) {
        const int cut = std::clamp(excess, 0, std::max(0, width - 30 * letter));
        width -= cut;
        excess -= cut;
    }
    if (widths.empty())
        return;
    if (sheet_->columnCount() > sampledColumns) {
        horizontalHeader()->setDefaultSectionSize(std::ranges::max(widths) + letter);
        return;
    }
    const int total = std::accumulate(widths.begin(), widths.end(), 0);
    const int spare = viewport()->width() - total;
    // Columns give up some of their padding if that saves scrolling.
    const int squeeze = (sheet_->columnCount() - 1 - spare) / sheet_->columnCount();
    for (int column = 0; column < std::ssize(widths); ++column)
        setColumnWidth(column,
                       widths[column] + (spare >= 0 ? std::min(spare, 2 * total) * widths[column] / total
                                         : squeeze <= padding / 2 ? -squeeze
                                                                  : 0));
}

void SheetView::resizeEvent(QResizeEvent* event)
{
    QTableView::resizeEvent(event);
    if (event->size().width() != event->oldSize().width())
        fitColumns();
}

void SheetView::focusInEvent(QFocusEvent* event)
{
    QTableView::focusInEvent(event);
    if (!currentIndex().isValid())
        setCurrentIndex(sheet_->index(0, 0));
}

void SheetView::setPlaceholder(const QString& text)
{
    placeholder_ = text;
    viewport()->update();
}

void SheetView::paintEvent(QPaintEvent* event)
{
    QTableView::paintEvent(event);
    if (sheet_->rowCount() > 0)
        return;
    QPainter painter(viewport());
    painter.setPen(mutedText(palette()));
    painter.drawText(viewport()->rect().adjusted(24, 0, -24, 0), Qt::AlignCenter | Qt::TextWordWrap,
                     placeholder_);
}

QRect SheetView::selectedBlock() const
{
    QRect block;
    for (const QItemSelectionRange& range : selectionModel()->selection())
        block |= QRect(range.left(), range.top(), range.width(), range.height());
    return block.isEmpty() && currentIndex().isValid()
               ? QRect(currentIndex().column(), currentIndex().row(), 1, 1)
               : block;
}

std::vector<int> SheetView::selectedDataRows() const
{
    std::vector<int> rows;
    const QRect block = selectedBlock();
    for (int row = block.top(); row <= block.bottom(); ++row)
        rows.push_back(sheet_->dataRow(row));
    return rows;
}

void SheetView::goTo(const QModelIndex& index)
{
    setFocus();
    selectionModel()->setCurrentIndex(index, QItemSelectionModel::ClearAndSelect);
    scrollTo(index);
}

void SheetView::finishEditing()
{
    if (QWidget* editor = state() == EditingState ? indexWidget(currentIndex()) : nullptr) {
        commitData(editor);
        closeEditor(editor, QAbstractItemDelegate::NoHint);
    }
}

void SheetView::copy() const
{
    const QRect block = selectedBlock();
    QString text;
    for (int row = block.top(); row <= block.bottom(); ++row)
        for (int column = block.left(); column <= block.right(); ++column) {
            const QModelIndex index = sheet_->index(row, column);
            const QString entry = index.data(Qt::EditRole).toString();
            text +=
                index.data(SheetModel::sortRole).isValid() ? entry : quotedField(guardedText(entry), u'\t');
            text += column < block.right() ? u'\t' : u'\n';
        }
    QApplication::clipboard()->setText(text);
}

void SheetView::cut()
{
    copy();
    fillSelection({}, tr("Cut"));
}

void SheetView::clearCells()
{
    fillSelection({}, tr("Delete"));
}

void SheetView::fillSelection(const QString& text, const QString& description)
{
    const QRect block = selectedBlock();
    std::vector<SheetModel::Entry> entries;
    for (int row = block.top(); row <= block.bottom(); ++row)
        for (int column = block.left(); column <= block.right(); ++column)
            entries.push_back({row, column, text});
    sheet_->enter(std::move(entries), description);
}

void SheetView::paste()
{
    if (sheet_->takeWholeTable(QApplication::clipboard()->text()))
        return;
    QList<QStringList> rows;
    try {
        rows = readPasted(QApplication::clipboard()->text());
    } catch (const InputError& error) {
        emit sheet_->remarked(error.what());
    }
    if (rows.size() == 1 && rows.front().size() == 1 && !selectedBlock().isEmpty()) {
        fillSelection(rows.front().front(), tr("Paste"));
        return;
    }
    sheet_->paste(selectedBlock().topLeft(), rows);
}

void SheetView::commitData(QWidget* editor)
{
    if (state() != EditingState) // It was entered, and reshaped the table.
        return;
    const QRect block = selectedBlock();
    const auto* line = qobject_cast<QLineEdit*>(editor);
    const QString text = line != nullptr ? line->text() : editor->property("currentText").toString();
    const bool wasTouched =
        line != nullptr ? line->isModified() : text != currentIndex().data(Qt::EditRole).toString();
    if (block.width() * block.height() > 1 && wasTouched && editor == indexWidget(currentIndex()))
        fillSelection(text, tr("Fill"));
    else
        QTableView::commitData(editor);
}

void SheetView::closeEditor(QWidget* editor, QAbstractItemDelegate::EndEditHint hint)
{
    if (state() == EditingState) // An entry that reshapes the table has closed its editor already.
        QTableView::closeEditor(editor, QAbstractItemDelegate::NoHint);
    if (hint == QAbstractItemDelegate::SubmitModelCache)
        stepRow(1);
    else if (hint == QAbstractItemDelegate::EditNextItem || hint == QAbstractItemDelegate::EditPreviousItem)
        goTo(moveCursor(hint == QAbstractItemDelegate::EditNextItem ? MoveNext : MovePrevious, {}));
    else if (hint == QAbstractItemDelegate::RevertModelCache)
        emit typing({}, {});
}

bool SheetView::edit(const QModelIndex& index, EditTrigger trigger, QEvent* event)
{
    isOpenedByTyping_ = trigger == AnyKeyPressed;
    return QTableView::edit(index, trigger, event);
}

/// Tab passes over the cells of a row that take no entry, where the next number would be typed in vain.
QModelIndex SheetView::moveCursor(CursorAction action, Qt::KeyboardModifiers modifiers)
{
    const QModelIndex next = QTableView::moveCursor(action, modifiers);
    if (action == MoveNext || action == MovePrevious)
        for (QModelIndex cell = next; cell.isValid();
             cell = cell.siblingAtColumn(cell.column() + (action == MoveNext ? 1 : -1)))
            if (cell.flags().testFlag(Qt::ItemIsEditable))
                return cell;
    return next;
}

void SheetView::stepRow(int rows)
{
    if (const QModelIndex next = currentIndex().siblingAtRow(currentIndex().row() + rows); next.isValid())
        goTo(next);
}

void SheetView::keyPressEvent(QKeyEvent* event)
{
    const bool isEnter = event->key() == Qt::Key_Return || event->key() == Qt::Key_Enter;
    const QModelIndex last = sheet_->index(sheet_->rowCount() - 1, sheet_->columnCount() - 1);
    // Tab runs along the cells, and leaves the table at either end rather than trapping the keyboard.
    const bool leaves = (event->key() == Qt::Key_Tab && currentIndex() == last) ||
                        (event->key() == Qt::Key_Backtab && currentIndex() == sheet_->index(0, 0));
    if (event->matches(QKeySequence::Copy))
        copy();
    else if (event->matches(QKeySequence::Cut))
        cut();
    else if (event->matches(QKeySequence::Paste))
        paste();
    else if (event->key() == Qt::Key_Delete || event->key() == Qt::Key_Backspace)
        clearCells();
    else if (isEnter && state() != EditingState && !window()->inherits("QDialog"))
        stepRow(event->modifiers().testFlag(Qt::ShiftModifier) ? -1 : 1);
    else if (leaves)
        event->ignore();
    else
        QTableView::keyPressEvent(event);
}

void SheetView::contextMenuEvent(QContextMenuEvent* event)
{
    QMenu menu;
    const bool isEditable = currentIndex().flags().testFlag(Qt::ItemIsEditable);
    menu.addAction(tr("Cu&t"), this, &SheetView::cut)->setEnabled(isEditable);
    menu.addAction(tr("&Copy"), this, &SheetView::copy);
    menu.addAction(tr("&Paste"), this, &SheetView::paste)->setEnabled(isEditable);
    menu.addSeparator();
    const int column = currentIndex().column();
    menu.addAction(tr("Sort by &Name"), this,
                   [this] { sheet_->sort(SheetModel::byName, Qt::AscendingOrder); });
    menu.addAction(tr("Sort by This Column, &Ascending"), this,
                   [=, this] { sheet_->sort(column, Qt::AscendingOrder); });
    menu.addAction(tr("Sort by This Column, &Descending"), this,
                   [=, this] { sheet_->sort(column, Qt::DescendingOrder); });
    menu.addAction(tr("&Original Order"), this, [this] { sheet_->sort(-1, Qt::AscendingOrder); });
    menu.addSeparator();
    menu.addActions(actions());
    menu.exec(event->globalPos());
}

} // namespace stochtrans::ui
