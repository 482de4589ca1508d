// How a chart answers the mouse and the keyboard.

#include "ui/charts/chart_view.h"
#include "ui/charts/picture.h"
#include "ui/widgets/tips.h"

#include <QContextMenuEvent>
#include <QKeyEvent>
#include <QMenu>
#include <QMouseEvent>
#include <QWheelEvent>
#include <Qt>

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>

namespace stochtrans::ui {

void ChartView::resetZoom()
{
    isZoomed_ = false;
    rebuild();
    emit zoomed(plot_.x.low, plot_.x.high);
}

void ChartView::follow(double low, double high)
{
    isZoomed_ = low > plot_.x.low || high < plot_.x.high;
    x_.low = low;
    x_.high = high;
    rebuild();
}

QPointF ChartView::valueAt(QPointF pixel) const
{
    return {std::lerp(x_.low, x_.high, (pixel.x() - area_.left()) / area_.width()),
            std::lerp(y_.high, y_.low, (pixel.y() - area_.top()) / area_.height())};
}

void ChartView::zoomTo(const QRectF& pixels)
{
    const QPointF low = valueAt(pixels.bottomLeft());
    const QPointF high = valueAt(pixels.topRight());
    if (high.x() - low.x() < 1e-4 * (plot_.x.high - plot_.x.low) ||
        high.y() - low.y() < 1e-11 * std::abs(high.y()) ||
        high.y() - low.y() > 1e6 * (plot_.y.high - plot_.y.low))
        return;
    x_.low = std::max(low.x(), plot_.x.low);
    x_.high = std::min(high.x(), plot_.x.high);
    y_.low = low.y();
    y_.high = high.y();
    isZoomed_ = true;
    rebuild();
    emit zoomed(x_.low, x_.high);
}

void ChartView::zoomAround(QPointF pixel, double factor)
{
    zoomTo({pixel + (area_.topLeft() - pixel) * factor, area_.size() * factor});
}

void ChartView::mousePressEvent(QMouseEvent* event)
{
    if (event->button() == Qt::LeftButton && area_.contains(event->position()))
        dragStart_ = event->position();
}

void ChartView::readOut(QPointF pixel)
{
    pointer_ = pixel;
    const bool isOnData = plot_.describe && !plot_.traces.empty() && !dragStart_ && area_.contains(pixel);
    showTip(*viewport(), pixel, isOnData ? plot_.describe(valueAt(pixel).x()) : QString());
    viewport()->update();
}

void ChartView::stepPointer(int steps)
{
    const double span = x_.high - x_.low;
    const double stride =
        x_.scale == Axis::Scale::Whole || x_.scale == Axis::Scale::Dates ? std::ceil(span / 100) : span / 50;
    const double next =
        (std::round(valueAt(pointer_.value_or(area_.topLeft())).x() / stride) + (pointer_ ? steps : 0)) *
        stride;
    readOut(
        {area_.left() + std::clamp((next - x_.low) / span, 0.0, 1.0) * area_.width(), area_.center().y()});
}

void ChartView::mouseMoveEvent(QMouseEvent* event)
{
    readOut(event->position());
}

void ChartView::mouseReleaseEvent(QMouseEvent* event)
{
    if (const auto start = std::exchange(dragStart_, std::nullopt))
        if (const QRectF box = QRectF(*start, event->position()).normalized() & area_;
            box.width() > 8 && box.height() > 8)
            zoomTo(box);
}

void ChartView::wheelEvent(QWheelEvent* event)
{
    if (area_.contains(event->position()))
        zoomAround(event->position(), std::pow(0.8, event->angleDelta().y() / 120.0));
}

void ChartView::keyPressEvent(QKeyEvent* event)
{
    if (event->key() == Qt::Key_Plus || event->key() == Qt::Key_Minus)
        zoomAround({area_.right(), area_.center().y()}, event->key() == Qt::Key_Plus ? 0.5 : 2);
    else if (event->key() == Qt::Key_Left || event->key() == Qt::Key_Right)
        stepPointer(event->key() == Qt::Key_Left ? -1 : 1);
    else if (event->key() == Qt::Key_0)
        resetZoom();
    else
        event->ignore();
}

void ChartView::leaveEvent(QEvent* /*event*/)
{
    pointer_.reset();
    viewport()->update();
}

void ChartView::contextMenuEvent(QContextMenuEvent* event)
{
    pointer_.reset();
    QMenu menu;
    menu.addAction(tr("&Reset Zoom"), this, &ChartView::resetZoom)->setEnabled(isZoomed_);
    menu.addAction(tr("&Save as Image…"), this, [this] { savePicture(this); });
    menu.exec(event->globalPos());
}

} // namespace stochtrans::ui
