#pragma once

#include "ui/charts/flow_graph.h"

#include <QContextMenuEvent>
#include <QEvent>
#include <QMouseEvent>
#include <QPaintEvent>
#include <QPainter>
#include <QPainterPath>
#include <QPointF>
#include <QRectF>
#include <QResizeEvent>
#include <QString>
#include <QWidget>

#include <optional>
#include <vector>

namespace stochtrans::ui {

/// Ribbons from suppliers to consumers, as wide as their quantities. It grows taller with the network.
class FlowDiagram : public QWidget {
    Q_OBJECT

public:
    FlowDiagram();

    void setGraph(FlowGraph graph, const std::string& unit);

protected:
    void paintEvent(QPaintEvent* event) override;
    void resizeEvent(QResizeEvent* /*event*/) override { layOut(); }
    void mouseMoveEvent(QMouseEvent* event) override;
    void leaveEvent(QEvent* event) override;
    void contextMenuEvent(QContextMenuEvent* event) override;

private:
    /// What is under the pointer: a supplier, a consumer, or with both, a flow.
    struct Focus {
        std::optional<int> supplier;
        std::optional<int> consumer;

        bool operator==(const Focus&) const = default;
    };

    void layOut();
    void drawNodes(QPainter& painter, const std::vector<FlowGraph::Node>& nodes,
                   const std::vector<QRectF>& bars, bool areSuppliers) const;
    [[nodiscard]] std::pair<Focus, QString> focusAt(QPointF point) const;

    FlowGraph graph_;
    std::string unit_;
    Figures figures_;
    std::vector<QRectF> supplierBars_;
    std::vector<QRectF> consumerBars_;
    std::vector<QPainterPath> ribbons_;
    Focus focus_;
};

} // namespace stochtrans::ui
