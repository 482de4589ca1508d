#include "ui/charts/flow_diagram.h"

#include "core/presentation/figures.h"
#include "core/random/special_functions.h"
#include "ui/charts/picture.h"
#include "ui/widgets/theme.h"
#include "ui/widgets/tips.h"

#include <QFontMetrics>
#include <QMenu>
#include <QPalette>
#include <Qt>

#include <algorithm>
#include <cmath>
#include <utility>

namespace stochtrans::ui {
namespace {

constexpr double barWidth = 9;
constexpr double nodeGap = 4;
constexpr double diagramMargin = 10;

/// The height of a column in which every node has room for its label.
double columnHeight(const std::vector<FlowGraph::Node>& nodes, double scale, double line)
{
    double height = 0;
    for (const FlowGraph::Node& node : nodes)
        height += std::max(node.quantity * scale + nodeGap, line);
    return height;
}

std::vector<QRectF> stackBars(const std::vector<FlowGraph::Node>& nodes, double x, double scale, double line,
                              double room)
{
    const double slack = (room - columnHeight(nodes, scale, line)) / static_cast<double>(nodes.size());
    std::vector<QRectF> bars;
    double y = diagramMargin;
    for (const FlowGraph::Node& node : nodes) {
        const double place = std::max(node.quantity * scale + nodeGap, line) + slack;
        bars.emplace_back(x, y + (place - node.quantity * scale) / 2, barWidth, node.quantity * scale);
        y += place;
    }
    return bars;
}

QPainterPath ribbonBetween(QPointF from, QPointF to, double thickness)
{
    const double middle = (from.x() + to.x()) / 2;
    const QPointF down(0, std::max(thickness, 0.8));
    QPainterPath path(from);
    path.cubicTo({middle, from.y()}, {middle, to.y()}, to);
    path.lineTo(to + down);
    path.cubicTo(QPointF(middle, to.y()) + down, QPointF(middle, from.y()) + down, from + down);
    path.closeSubpath();
    return path;
}

} // namespace

FlowDiagram::FlowDiagram()
{
    setAccessibleName(tr("Flow diagram"));
    setMouseTracking(true);
    setFocusPolicy(Qt::TabFocus);
}

void FlowDiagram::setGraph(FlowGraph graph, const std::string& unit)
{
    graph_ = std::move(graph);
    unit_ = unit;
    figures_ = graph_.figures();
    focus_ = {};
    const auto rows = static_cast<double>(std::max(graph_.suppliers.size(), graph_.consumers.size()));
    setMinimumHeight(static_cast<int>(rows * fontMetrics().height() * 1.35 + 2 * diagramMargin));
    layOut();
}

void FlowDiagram::layOut()
{
    ribbons_.clear();
    update();
    if (graph_.flows.empty())
        return;
    const double line = fontMetrics().height();
    const double room = std::max(height(), minimumHeight()) - 2 * diagramMargin;
    const double largest = std::ranges::max(graph_.suppliers, {}, &FlowGraph::Node::quantity).quantity;
    const double scale = math::firstWhere(0, room / largest, [&](double trial) {
        return std::max(columnHeight(graph_.suppliers, trial, line),
                        columnHeight(graph_.consumers, trial, line)) > 0.94 * room;
    });
    const auto labelWidth = [&](const std::vector<FlowGraph::Node>& nodes) {
        double widest = 0;
        for (const FlowGraph::Node& node : nodes)
            widest = std::max<double>(
                widest, fontMetrics().horizontalAdvance(node.name + "   " + figures_(node.quantity)));
        return std::min(widest + 2 * diagramMargin, 0.34 * width());
    };
    supplierBars_ = stackBars(graph_.suppliers, labelWidth(graph_.suppliers), scale, line, room);
    consumerBars_ =
        stackBars(graph_.consumers, width() - labelWidth(graph_.consumers) - barWidth, scale, line, room);
    std::vector<double> sent(graph_.suppliers.size());
    std::vector<double> received(graph_.consumers.size());
    for (const FlowGraph::Flow& flow : graph_.flows) {
        const double thickness = flow.quantity * scale;
        ribbons_.push_back(ribbonBetween(supplierBars_[flow.from].topRight() + QPointF(0, sent[flow.from]),
                                         consumerBars_[flow.to].topLeft() + QPointF(0, received[flow.to]),
                                         thickness));
        sent[flow.from] += thickness;
        received[flow.to] += thickness;
    }
}

void FlowDiagram::drawNodes(QPainter& painter, const std::vector<FlowGraph::Node>& nodes,
                            const std::vector<QRectF>& bars, bool areSuppliers) const
{
    const QFontMetrics metrics = fontMetrics();
    for (int k = 0; k < std::ssize(nodes); ++k) {
        const QRectF& bar = bars[k];
        painter.fillRect(bar.adjusted(0, 0, 0, 0.8),
                         areSuppliers ? seriesColour(k, palette()) : mutedText(palette()));
        const double top = bar.center().y() - metrics.height() / 2.0;
        const QRectF label = areSuppliers
                                 ? QRectF(6, top, bar.left() - 12, metrics.height())
                                 : QRectF(bar.right() + 6, top, width() - bar.right() - 12, metrics.height());
        const QString quantity = figures_(nodes[k].quantity);
        const int room = static_cast<int>(label.width()) - metrics.horizontalAdvance(quantity + "  ");
        painter.setPen(palette().color(QPalette::Text));
        painter.drawText(label, Qt::AlignLeft | Qt::TextSingleLine,
                         metrics.elidedText(nodes[k].name, Qt::ElideMiddle, room));
        painter.setPen(mutedText(palette()));
        painter.drawText(label, Qt::AlignRight, quantity);
    }
}

void FlowDiagram::paintEvent(QPaintEvent* event)
{
    QPainter painter(this);
    painter.fillRect(rect(), palette().base());
    if (ribbons_.empty()) {
        painter.drawText(rect(), Qt::AlignCenter, tr("The plan ships nothing."));
        return;
    }
    painter.setRenderHint(QPainter::Antialiasing);
    for (std::size_t k = 0; k < ribbons_.size(); ++k) {
        const FlowGraph::Flow& flow = graph_.flows[k];
        const bool isInFocus =
            focus_.supplier.value_or(flow.from) == flow.from && focus_.consumer.value_or(flow.to) == flow.to;
        if (ribbons_[k].controlPointRect().intersects(event->rect()))
            painter.fillPath(ribbons_[k],
                             translucent(seriesColour(flow.from, palette()), focus_ == Focus() ? 0.45
                                                                             : isInFocus       ? 0.8
                                                                                               : 0.12));
    }
    drawNodes(painter, graph_.suppliers, supplierBars_, true);
    drawNodes(painter, graph_.consumers, consumerBars_, false);
}

std::pair<FlowDiagram::Focus, QString> FlowDiagram::focusAt(QPointF point) const
{
    const bool isLeft = point.x() <= supplierBars_.front().right();
    if (isLeft || point.x() >= consumerBars_.front().left()) {
        const std::vector<QRectF>& bars = isLeft ? supplierBars_ : consumerBars_;
        const auto distance = [&](const QRectF& bar) {
            return std::abs(bar.center().y() - point.y()) - bar.height() / 2;
        };
        const auto k = static_cast<int>(std::ranges::min_element(bars, {}, distance) - bars.begin());
        const FlowGraph::Node& node = (isLeft ? graph_.suppliers : graph_.consumers)[k];
        return {isLeft ? Focus{k, {}} : Focus{{}, k},
                (node.name + ": " + withUnit(figures_(node.quantity), unit_) + "\n" + node.detail).trimmed()};
    }
    for (std::size_t k = ribbons_.size(); k-- > 0;)
        if (const FlowGraph::Flow& flow = graph_.flows[k];
            ribbons_[k].intersects(QRectF(point.x(), point.y() - 1.5, 1, 3)))
            return {{flow.from, flow.to},
                    tr("%1 → %2: %3")
                        .arg(graph_.suppliers[flow.from].name, graph_.consumers[flow.to].name,
                             withUnit(figures_(flow.quantity), unit_))};
    return {};
}

void FlowDiagram::mouseMoveEvent(QMouseEvent* event)
{
    if (ribbons_.empty())
        return;
    const auto [focus, text] = focusAt(event->position());
    showTip(*this, event->position(), text);
    if (std::exchange(focus_, focus) != focus)
        update();
}

void FlowDiagram::leaveEvent(QEvent* /*event*/)
{
    focus_ = {};
    update();
}

void FlowDiagram::contextMenuEvent(QContextMenuEvent* event)
{
    focus_ = {};
    QMenu menu;
    menu.addAction(tr("&Save as Image…"), this, [this] { savePicture(this); });
    menu.exec(event->globalPos());
}

} // namespace stochtrans::ui
