#pragma once

#include "ui/charts/plot.h"

#include <QCategoryAxis>
#include <QChartView>
#include <QContextMenuEvent>
#include <QEvent>
#include <QKeyEvent>
#include <QMouseEvent>
#include <QPainter>
#include <QPointF>
#include <QRectF>
#include <QResizeEvent>
#include <QShowEvent>
#include <QString>
#include <QWheelEvent>

#include <optional>

namespace stochtrans::ui {

/// Draws a Plot in the colours of the palette. Point for values, drag or scroll to zoom, double-click to
/// reset.
class ChartView : public QChartView {
    Q_OBJECT

public:
    explicit ChartView(const QString& name);

    void setPlot(Plot plot);

    void resetZoom();

    /// Shows this stretch of x, to keep in step with another chart.
    void follow(double low, double high);

signals:
    void zoomed(double low, double high);

protected:
    void drawForeground(QPainter* painter, const QRectF& rect) override;
    void changeEvent(QEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void showEvent(QShowEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void mouseDoubleClickEvent(QMouseEvent* /*event*/) override { resetZoom(); }
    void wheelEvent(QWheelEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void leaveEvent(QEvent* event) override;
    void focusInEvent(QFocusEvent* /*event*/) override { viewport()->update(); }
    void focusOutEvent(QFocusEvent* event) override { leaveEvent(event); }
    void contextMenuEvent(QContextMenuEvent* event) override;

private:
    void rebuild();
    void placeAxes();
    void addTrace(const Trace& trace);
    void drawHeading(QPainter& painter) const;
    void drawMarkers(QPainter& painter) const;
    void readOut(QPointF pixel);
    void stepPointer(int steps);
    void zoomTo(const QRectF& pixels);
    void zoomAround(QPointF pixel, double factor);
    [[nodiscard]] QPointF valueAt(QPointF pixel) const;

    Plot plot_;
    Axis x_; ///< As shown, with any zoom.
    Axis y_;
    bool isZoomed_ = false;
    QRectF area_;
    QCategoryAxis* xAxis_;
    QCategoryAxis* yAxis_;
    std::optional<QPointF> pointer_;
    std::optional<QPointF> dragStart_;
};

} // namespace stochtrans::ui
