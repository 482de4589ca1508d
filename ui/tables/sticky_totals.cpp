#include "ui/tables/sticky_totals.h"

#include "ui/widgets/theme.h"

#include <QCoreApplication>
#include <QHeaderView>
#include <QPainter>
#include <QScrollBar>
#include <QTimer>
#include <QWheelEvent>

namespace stochtrans::ui {

StickyTotals::StickyTotals(SheetView* view, const SheetModel& model)
    : QWidget(view), view_(*view), model_(model)
{
    view->setVerticalScrollMode(QAbstractItemView::ScrollPerPixel);
    view->viewport()->installEventFilter(this);
    for (const QScrollBar* bar : {view->horizontalScrollBar(), view->verticalScrollBar()}) {
        connect(bar, &QScrollBar::valueChanged, this, &StickyTotals::place);
        connect(bar, &QScrollBar::rangeChanged, this, &StickyTotals::place);
    }
    connect(view->horizontalHeader(), &QHeaderView::sectionResized, this, &StickyTotals::place);
    connect(&model, &SheetModel::modelReset, this, &StickyTotals::place);
    connect(&model, &SheetModel::dataChanged, this, &StickyTotals::place);
    connect(&model, &SheetModel::modelReset, this, &StickyTotals::widenTotals);
    connect(&model, &SheetModel::dataChanged, this, &StickyTotals::widenTotals);
    connect(view->selectionModel(), &QItemSelectionModel::currentChanged, this,
            [this] { QTimer::singleShot(0, this, [this] { uncoverCurrent(); }); });
    hide();
}

bool StickyTotals::eventFilter(QObject* /*watched*/, QEvent* event)
{
    if (event->type() == QEvent::Resize || event->type() == QEvent::Move)
        place();
    return false;
}

QRect StickyTotals::cellRect(int row, int column) const
{
    const QRect area = view_.viewport()->geometry();
    const int frame = view_.frameWidth();
    QRect cell(frame, frame, area.left() - frame, area.top() - frame);
    if (column >= 0) {
        const bool isTotal = column >= firstTotals().x();
        cell.moveLeft(area.left() + view_.columnViewportPosition(column) - (isTotal ? shift_.x() : 0));
        cell.setWidth(view_.columnWidth(column));
    }
    if (row >= 0) {
        const bool isTotal = row >= firstTotals().y();
        cell.moveTop(area.top() + view_.rowViewportPosition(row) - (isTotal ? shift_.y() : 0));
        cell.setHeight(view_.rowHeight(row));
    }
    return cell;
}

QPoint StickyTotals::firstTotals() const
{
    return {model_.columnCount() - model_.totals().width(), model_.rowCount() - model_.totals().height()};
}

void StickyTotals::widenTotals()
{
    if (model_.rowCount() == 0 || model_.columnCount() == 0)
        return;
    for (int column = firstTotals().x(); column < model_.columnCount(); ++column) {
        const int before = view_.columnWidth(column);
        view_.resizeColumnToContents(column);
        view_.setColumnWidth(column, std::max(before, view_.columnWidth(column)));
    }
}

void StickyTotals::place()
{
    shift_ = {};
    if (model_.rowCount() == 0 || model_.columnCount() == 0) {
        hide();
        return;
    }
    const QRect area = view_.viewport()->geometry();
    const QPoint beyond =
        cellRect(model_.rowCount() - 1, model_.columnCount() - 1).bottomRight() - area.bottomRight();
    shift_ = {std::max(0, beyond.x()), std::max(0, beyond.y())};
    const QPoint corner = cornerOfTotals();
    const QPoint origin(view_.frameWidth(), view_.frameWidth());
    QRegion strips;
    if (shift_.x() > 0)
        strips += QRect(QPoint(corner.x(), origin.y()), area.bottomRight());
    if (shift_.y() > 0)
        strips += QRect(QPoint(origin.x(), corner.y()), area.bottomRight());
    setGeometry(view_.rect());
    setMask(strips);
    setVisible(!strips.isEmpty());
    update();
}

void StickyTotals::uncoverCurrent()
{
    const QModelIndex current = view_.currentIndex();
    if (!current.isValid() || isHidden())
        return;
    const QPoint covered = cellRect(current.row(), current.column()).bottomRight() - cornerOfTotals();
    if (covered.x() >= 0 && current.column() < firstTotals().x())
        view_.horizontalScrollBar()->setValue(view_.horizontalScrollBar()->value() + covered.x() + 1);
    if (covered.y() >= 0 && current.row() < firstTotals().y())
        view_.verticalScrollBar()->setValue(view_.verticalScrollBar()->value() + covered.y() + 1);
}

void StickyTotals::paintCell(QPainter& painter, int row, int column) const
{
    const QRect cell = cellRect(row, column);
    const QVariant text = row < 0      ? model_.headerData(column, Qt::Horizontal, Qt::DisplayRole)
                          : column < 0 ? model_.headerData(row, Qt::Vertical, Qt::DisplayRole)
                                       : model_.index(row, column).data();
    painter.fillRect(cell, palette().alternateBase());
    painter.setPen(translucent(palette().color(QPalette::Text), 0.25));
    painter.drawRect(cell);
    painter.setPen(palette().color(QPalette::Text));
    painter.drawText(cell.adjusted(4, 0, -4, 0),
                     column < 0 ? int{Qt::AlignVCenter}
                     : row < 0  ? int{Qt::AlignCenter}
                                : numberAlignment,
                     text.toString());
}

void StickyTotals::paintEvent(QPaintEvent* /*event*/)
{
    // The cells in sight, then the header, and last the totals, which lie over both.
    const auto lines = [](const QHeaderView& header, int length, int totals) {
        std::vector<int> shown;
        for (int k = std::max(0, header.logicalIndexAt(0));
             k < header.count() - totals && header.sectionViewportPosition(k) < length; ++k)
            shown.push_back(k);
        shown.push_back(-1);
        for (int k = header.count() - totals; k < header.count(); ++k)
            shown.push_back(k);
        return shown;
    };
    QPainter painter(this);
    painter.fillRect(rect(), palette().base());
    const QSize totals = model_.totals();
    for (const int row : lines(*view_.verticalHeader(), view_.viewport()->height(), totals.height()))
        for (const int column : lines(*view_.horizontalHeader(), view_.viewport()->width(), totals.width()))
            if (row >= firstTotals().y() || column >= firstTotals().x())
                paintCell(painter, row, column);
    // A firm edge shows that the cells beside it go on underneath.
    const QPoint corner = cornerOfTotals();
    painter.setPen(QPen(translucent(palette().color(QPalette::Text), 0.55), 4));
    if (shift_.x() > 0)
        painter.drawLine(corner.x(), 0, corner.x(), cellRect(model_.rowCount() - 1, 0).bottom());
    if (shift_.y() > 0)
        painter.drawLine(0, corner.y(), cellRect(0, model_.columnCount() - 1).right(), corner.y());
}

void StickyTotals::wheelEvent(QWheelEvent* event)
{
    QCoreApplication::sendEvent(view_.viewport(), event);
}

} // namespace stochtrans::ui
