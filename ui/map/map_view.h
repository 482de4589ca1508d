#pragma once

#include "ui/map/map_painter.h"

#include <QWidget>

namespace stochtrans::ui {

/// A map of the sites and their flows. Drag to pan, scroll to zoom, double-click to see all, and click an
/// item to choose it.
class MapView : public QWidget {
    Q_OBJECT

public:
    /// Without `contours` it takes the installed ones, when it is first drawn.
    explicit MapView(const Contours* contours = nullptr);

    /// A view that the user has moved stays while the sites do.
    void setMap(FlowMap map);
    void showAll();
    /// Rings it.
    void select(std::optional<SiteRow> site);
    [[nodiscard]] const Viewport& viewport() const { return viewport_; }

signals:
    /// The row of a site, or the cell of a route.
    void placeChosen(const stochtrans::Place& place);

protected:
    void paintEvent(QPaintEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void changeEvent(QEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void mouseDoubleClickEvent(QMouseEvent* /*event*/) override { showAll(); }
    void wheelEvent(QWheelEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void leaveEvent(QEvent* event) override;
    void contextMenuEvent(QContextMenuEvent* event) override;

private:
    [[nodiscard]] MapPainter layOut() const { return {map_, viewport_, palette()}; }
    void drawAll(QPainter& painter) const;
    void redraw();
    void pan(QPointF pixels);
    void zoom(QPointF pixel, double factor);

    const Contours* contours_;
    FlowMap map_;
    Viewport viewport_;
    bool isMoved_ = false;
    QImage drawn_; ///< All but what the pointer marks, so that pointing costs little. Null when it is due.
    MapItem hovered_;
    MapItem selected_;
    std::optional<QPointF> grip_;
    bool isDragged_ = false;
};

} // namespace stochtrans::ui
