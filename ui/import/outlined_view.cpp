#include "ui/import/outlined_view.h"

#include <QHeaderView>
#include <QPainter>

#include <algorithm>
#include <array>

namespace stochtrans::ui {

OutlinedView::OutlinedView(SheetCells* cells) : cells_(cells)
{
    cells->setParent(this);
    setModel(cells);
    setAccessibleName(tr("Preview"));
    setSelectionMode(ContiguousSelection);
    setTabKeyNavigation(false);
    setWordWrap(false);
    setHorizontalScrollMode(ScrollPerPixel);
    verticalHeader()->setSectionResizeMode(QHeaderView::Fixed);
    verticalHeader()->setDefaultSectionSize(fontMetrics().height() + 7);
    for (QHeaderView* header : {verticalHeader(), horizontalHeader()})
        header->setHighlightSections(false);
}

QRect OutlinedView::selectedRange() const
{
    QRect block;
    for (const QItemSelectionRange& range : selectionModel()->selection())
        block |= QRect(range.left(), range.top(), range.width(), range.height());
    return block.isEmpty() ? block : cells_->onSheet(block);
}

void OutlinedView::selectRange(const QRect& range)
{
    const auto indexOf = [this](QPoint cell) {
        return cells_->index(std::min(cell.y(), cells_->rowCount()) - 1,
                             std::min(cell.x(), cells_->columnCount() - 1));
    };
    selectionModel()->setCurrentIndex(indexOf(range.topLeft()), QItemSelectionModel::NoUpdate);
    selectionModel()->select({indexOf(range.topLeft()), indexOf(range.bottomRight())},
                             QItemSelectionModel::ClearAndSelect);
}

void OutlinedView::fitColumns()
{
    constexpr int sampledLines = 40;
    constexpr int sampledColumns = 60;
    constexpr int padding = 14;
    const int letter = fontMetrics().averageCharWidth();
    QFont bold = font(); // As the heading of a selected column is.
    bold.setBold(true);
    for (int column = 0; column < std::min(cells_->columnCount(), sampledColumns); ++column) {
        int width = QFontMetrics(bold).horizontalAdvance(
            cells_->headerData(column, Qt::Horizontal, Qt::DisplayRole).toString());
        for (int line = 1; line <= sampledLines;
             ++line) // A title may be cut short sooner than a table's cell.
            width =
                std::max(width, std::min(fontMetrics().horizontalAdvance(cells_->textAt({column, line})),
                                         letter * (cells_->tableAt({column, line}) != nullptr ? 24 : 16)));
        setColumnWidth(column, std::max(width + padding, 8 * letter));
    }
}

QRect OutlinedView::frameOf(const QRect& range) const
{
    const QRect shown = range.translated(0, -1) & QRect(0, 0, cells_->columnCount(), cells_->rowCount());
    return shown.isEmpty() ? QRect()
                           : visualRect(cells_->index(shown.top(), shown.left())) |
                                 visualRect(cells_->index(shown.bottom(), shown.right()));
}

/// Beside the frame, where it hides least.
QRect OutlinedView::placeOfTag(const QRect& frame, QSize size, const QRegion& taken) const
{
    const int above = frame.top() - size.height();
    const int inside = frame.right() + 1 - size.width();
    const std::array corners{QPoint(frame.left(), above), QPoint(inside, above),
                             QPoint(frame.right() + 1, std::max(frame.top(), 0)),
                             QPoint(frame.left(), frame.bottom() + 1), QPoint(inside, frame.bottom() + 1)};
    const auto hidden = [&](QPoint corner) {
        const QRect tag(corner, size);
        int count = (viewport()->rect().contains(tag) ? 0 : 8) + (taken.intersects(tag) ? 4 : 0);
        for (const int x : {tag.left() + 2, tag.center().x(), tag.right() - 2})
            count += indexAt({x, tag.center().y()}).data().toString().isEmpty() ? 0 : 1;
        return count;
    };
    return {std::ranges::min(corners, {}, hidden), size};
}

void OutlinedView::paintEvent(QPaintEvent* event)
{
    QTableView::paintEvent(event);
    QPainter painter(viewport());
    QFont bold = font();
    bold.setBold(true);
    bold.setPointSizeF(0.9 * bold.pointSizeF());
    painter.setFont(bold);
    QRegion taken;
    for (const ImportTable& table : cells_->tables())
        taken += frameOf(table.range);
    for (const ImportTable& table : cells_->tables()) {
        const QRect frame = frameOf(table.range);
        if (!frame.intersects(viewport()->rect()))
            continue;
        const QColor colour = colourOf(table.kind);
        painter.setPen(QPen(colour, 2, Qt::SolidLine, Qt::SquareCap, Qt::MiterJoin));
        painter.drawRect(frame.adjusted(1, 1, -1, -1));
        const QRect tag =
            placeOfTag(frame, painter.fontMetrics().size(0, titleOf(table)) + QSize(12, 2), taken);
        taken += tag;
        painter.fillRect(tag, colour);
        painter.setPen(qGray(colour.rgb()) > 130 ? Qt::black : Qt::white);
        painter.drawText(tag, Qt::AlignCenter, titleOf(table));
    }
}

/// The names move along their tables, so nothing painted can be kept.
void OutlinedView::scrollContentsBy(int dx, int dy)
{
    QTableView::scrollContentsBy(dx, dy);
    viewport()->update();
}

} // namespace stochtrans::ui
