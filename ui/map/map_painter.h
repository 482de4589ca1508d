#pragma once

#include "ui/map/contours.h"
#include "ui/map/flow_map.h"
#include "ui/map/projection.h"

#include <QPainter>
#include <QPalette>

namespace stochtrans::ui {

/// Sea, land, lakes and borders, or plain ground where the contours are absent or too coarse for the scale.
/// Returns whether it drew the contours.
bool drawBaseMap(QPainter& painter, const Contours& contours, const Viewport& viewport,
                 const QPalette& palette);

[[nodiscard]] QColor landColour(const QPalette& palette);

/// A node or a flow of a map, or neither.
struct MapItem {
    std::optional<int> node = {};
    std::optional<int> flow = {};

    bool operator==(const MapItem&) const = default;
};

/// Lays a FlowMap out in a viewport, draws it, and finds what lies at a pixel. The map must outlive it.
class MapPainter {
public:
    MapPainter(const FlowMap& map, const Viewport& viewport, const QPalette& palette);

    /// The flows, the sites, and as many of their names as have room.
    void draw(QPainter& painter) const;
    /// One item, with all that it is joined to.
    void highlight(QPainter& painter, const MapItem& item) const;
    /// What the marks mean, the scale, and the credit for the contours.
    void drawKey(QPainter& painter, bool creditsContours) const;
    [[nodiscard]] MapItem itemAt(QPointF pixel) const;

private:
    /// A flow that crosses the edge of the world has a piece at each of its ends.
    [[nodiscard]] QList<QLineF> linesOf(const FlowMap::Flow& flow) const;
    [[nodiscard]] double radiusOf(const FlowMap::Node& node) const;
    void drawFlow(QPainter& painter, const FlowMap::Flow& flow, const QColor& colour) const;
    void drawMark(QPainter& painter, QPointF centre, double radius, bool isSupplier,
                  std::optional<double> fillRate) const;
    void drawNode(QPainter& painter, int node) const;
    void drawLabels(QPainter& painter) const;

    const FlowMap& map_;
    Viewport viewport_;
    QPalette palette_;
    QRectF area_;
    std::vector<QPointF> pixels_; ///< Of the nodes.
    double markSize_ = 1;         ///< From 1 down, as more sites are in view.
    double largestDemand_ = 0;
    int inView_ = 0;
};

} // namespace stochtrans::ui
