#include "ui/map/map_view.h"

#include "ui/charts/picture.h"
#include "ui/widgets/theme.h"
#include "ui/widgets/tips.h"

#include <QApplication>
#include <QMenu>
#include <QMouseEvent>
#include <QPaintEngine>

namespace stochtrans::ui {

MapView::MapView(const Contours* contours) : contours_(contours)
{
    setAccessibleName(tr("Map"));
    setAccessibleDescription(tr("The arrow keys move it, plus and minus zoom, and 0 shows all."));
    setMouseTracking(true);
    setFocusPolicy(Qt::StrongFocus);
    setMinimumSize(200, 120);
}

void MapView::setMap(FlowMap map)
{
    const auto pointsOf = [](const FlowMap& own) {
        std::vector<std::pair<double, double>> points(own.nodes.size());
        std::ranges::transform(own.nodes, points.begin(), [](const FlowMap::Node& node) {
            return std::pair(node.point.x(), node.point.y());
        });
        std::ranges::sort(points);
        return points;
    };
    const bool staysPut = isMoved_ && pointsOf(map) == pointsOf(map_);
    map_ = std::move(map);
    hovered_ = selected_ = {};
    staysPut ? redraw() : showAll();
}

void MapView::showAll()
{
    std::vector<QPointF> points(map_.nodes.size());
    std::ranges::transform(map_.nodes, points.begin(), &FlowMap::Node::point);
    viewport_ = Viewport::around(points, size());
    viewport_.pan({0, -fontMetrics().height() / 2.0}); // The key takes a line.
    isMoved_ = false;
    redraw();
}

void MapView::select(std::optional<SiteRow> site)
{
    const auto found =
        std::ranges::find_if(map_.nodes, [&](const FlowMap::Node& own) { return own.site == site; });
    selected_ = found == map_.nodes.end() ? MapItem() : MapItem{static_cast<int>(found - map_.nodes.begin())};
    update();
}

void MapView::redraw()
{
    drawn_ = {};
    update();
}

void MapView::pan(QPointF pixels)
{
    viewport_.pan(pixels);
    isMoved_ = true;
    redraw();
}

void MapView::zoom(QPointF pixel, double factor)
{
    viewport_.zoom(pixel, factor);
    isMoved_ = true;
    redraw();
}

void MapView::drawAll(QPainter& painter) const
{
    QFont small = font();
    small.setPointSizeF(0.9 * small.pointSizeF());
    painter.setFont(small);
    painter.setRenderHint(QPainter::Antialiasing);
    const bool hasContours =
        drawBaseMap(painter, contours_ != nullptr ? *contours_ : Contours::installed(), viewport_, palette());
    const MapPainter layout = layOut();
    layout.draw(painter);
    layout.drawKey(painter, hasContours);
}

void MapView::paintEvent(QPaintEvent* /*event*/)
{
    QPainter painter(this);
    // A picture is taken at a higher resolution than that of the screen.
    if (const double ratio = painter.paintEngine()->paintDevice()->devicePixelRatio();
        drawn_.isNull() || drawn_.devicePixelRatio() != ratio) {
        drawn_ = QImage(size() * ratio, QImage::Format_RGB32);
        drawn_.setDevicePixelRatio(ratio);
        QPainter onImage(&drawn_);
        drawAll(onImage);
    }
    painter.drawImage(0, 0, drawn_);
    painter.setRenderHint(QPainter::Antialiasing);
    for (const MapItem& item : {selected_, hovered_})
        if (item != MapItem())
            layOut().highlight(painter, item);
    if (hasFocus() && window()->testAttribute(Qt::WA_KeyboardFocusChange))
        drawFocusFrame(painter, rect(), palette());
}

void MapView::resizeEvent(QResizeEvent* /*event*/)
{
    viewport_.size = size();
    isMoved_ ? redraw() : showAll();
}

void MapView::changeEvent(QEvent* event)
{
    if (event->type() == QEvent::PaletteChange)
        redraw();
}

void MapView::mousePressEvent(QMouseEvent* event)
{
    grip_ = event->button() == Qt::LeftButton ? std::optional(event->position()) : std::nullopt;
    isDragged_ = false;
}

void MapView::mouseMoveEvent(QMouseEvent* event)
{
    const QPointF pointer = event->position();
    const QPointF moved = pointer - grip_.value_or(pointer);
    isDragged_ = grip_ && (isDragged_ || moved.manhattanLength() >= QApplication::startDragDistance());
    if (isDragged_) {
        grip_ = pointer;
        pan(moved);
    }
    const MapItem item = isDragged_ ? MapItem() : layOut().itemAt(pointer);
    showTip(*this, pointer,
            item.node   ? map_.tipOf(map_.nodes[*item.node])
            : item.flow ? map_.tipOf(map_.flows[*item.flow])
                        : QString());
    setCursor(isDragged_          ? Qt::ClosedHandCursor
              : item == MapItem() ? Qt::OpenHandCursor
                                  : Qt::PointingHandCursor);
    if (std::exchange(hovered_, item) != item)
        update();
}

void MapView::mouseReleaseEvent(QMouseEvent* event)
{
    if (!std::exchange(grip_, std::nullopt) || isDragged_)
        return;
    const MapItem item = selected_ = layOut().itemAt(event->position());
    update();
    if (item.node) {
        const SiteRow site = map_.nodes[*item.node].site;
        emit placeChosen({site.section, "name", site.row});
    } else if (item.flow) {
        const FlowMap::Flow flow = map_.flows[*item.flow];
        emit placeChosen(
            {Section::Routes, "cost", map_.nodes[flow.from].site.row, map_.nodes[flow.to].site.row});
    }
}

void MapView::wheelEvent(QWheelEvent* event)
{
    zoom(event->position(), std::pow(1.3, event->angleDelta().y() / 120.0));
}

void MapView::keyPressEvent(QKeyEvent* event)
{
    constexpr int step = 60;
    const int key = event->key();
    const auto along = [key](Qt::Key back, Qt::Key forth) {
        return key == back ? step : key == forth ? -step : 0;
    };
    if (const QPointF move(along(Qt::Key_Left, Qt::Key_Right), along(Qt::Key_Up, Qt::Key_Down));
        !move.isNull())
        pan(move);
    else if (key == Qt::Key_Plus || key == Qt::Key_Minus)
        zoom(QRectF(rect()).center(), key == Qt::Key_Plus ? 2 : 0.5);
    else if (key == Qt::Key_0)
        showAll();
    else
        event->ignore();
}

void MapView::leaveEvent(QEvent* /*event*/)
{
    hovered_ = {};
    update();
}

void MapView::contextMenuEvent(QContextMenuEvent* event)
{
    hovered_ = {};
    QMenu menu;
    menu.addAction(tr("Show &All"), this, &MapView::showAll)->setEnabled(isMoved_);
    menu.addAction(tr("&Save as Image…"), this, [this] { savePicture(this); });
    menu.exec(event->globalPos());
}

} // namespace stochtrans::ui
