#include "ui/charts/chart_view.h"

#include "ui/widgets/theme.h"

#include <QAbstractSeries>
#include <QAreaSeries>
#include <QFont>
#include <QFontMetrics>
#include <QGraphicsLayout>
#include <QLineSeries>
#include <QPalette>
#include <QPen>
#include <QSizePolicy>
#include <Qt>

#include <algorithm>
#include <utility>

namespace stochtrans::ui {
namespace {

void label(QCategoryAxis& axis, const Axis& range, int count, const QPalette& palette, const QFont& font)
{
    for (const QString& old : axis.categoriesLabels())
        axis.remove(old);
    axis.setRange(range.low, range.high);
    axis.setStartValue(range.low - (range.high - range.low));
    for (const auto& [value, text] : range.ticks(count))
        axis.append(text, value);
    axis.setLabelsColor(mutedText(palette));
    axis.setLabelsFont(font);
    axis.setGridLineColor(translucent(palette.color(QPalette::Text), 0.1));
    axis.setLinePenColor(translucent(palette.color(QPalette::Text), 0.3));
}

QPen penOf(const Trace& trace, const QPalette& palette, bool isDense)
{
    if (trace.style == Trace::Style::Faint)
        return {translucent(palette.color(QPalette::Text), 0.28), 1};
    // Wide strokes through hundreds of jagged points are slow to draw.
    return {colourOf(trace.hue, palette),
            isDense                             ? 1.0
            : trace.style == Trace::Style::Line ? 2
                                                : 1.5,
            trace.style == Trace::Style::Dashed ? Qt::DashLine : Qt::SolidLine, Qt::FlatCap, Qt::RoundJoin};
}

} // namespace

ChartView::ChartView(const QString& name) : xAxis_(new QCategoryAxis), yAxis_(new QCategoryAxis)
{
    setAccessibleName(name);
    setRenderHint(QPainter::Antialiasing);
    setMouseTracking(true);
    setAcceptDrops(false); // A graphics view would swallow the files that are dropped on the window.
    setFrameShape(NoFrame);
    setViewportUpdateMode(FullViewportUpdate);
    setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
    chart()->legend()->hide();
    chart()->setBackgroundVisible(false);
    for (QCategoryAxis* axis : {xAxis_, yAxis_}) {
        axis->setLabelsPosition(QCategoryAxis::AxisLabelsPositionOnValue);
        axis->setTruncateLabels(false);
        chart()->addAxis(axis, axis == xAxis_ ? Qt::AlignBottom : Qt::AlignLeft);
    }
    chart()->setMinimumSize(1, 1);
    setMinimumSize(200, 100);
}

void ChartView::setPlot(Plot plot)
{
    plot_ = std::move(plot);
    isZoomed_ = isZoomed_ && !plot_.traces.empty();
    setAccessibleDescription(plot_.title);
    rebuild();
}

void ChartView::rebuild()
{
    if (!isVisible())
        return;
    if (!isZoomed_) {
        x_ = plot_.x;
        y_ = plot_.y;
    }
    setBackgroundBrush(palette().base());
    chart()->removeAllSeries();
    placeAxes();
    for (const Trace& trace : plot_.traces)
        if (trace.style != Trace::Style::Marker && !trace.points.isEmpty())
            addTrace(trace);
    chart()->setVisible(!plot_.traces.empty());
    // New labels are placed by the chart's layout, which during a fast run would come only after the
    // painting.
    chart()->layout()->activate();
    viewport()->update();
}

// The plot area is placed by hand, so that charts above one another line up.
void ChartView::placeAxes()
{
    const QFontMetrics metrics = fontMetrics();
    const int line = metrics.height();
    const int rows = height() / (y_.scale == Axis::Scale::Logarithmic ? 2 * line : 5 * line / 2);
    int left = y_.scale == Axis::Scale::Unlabelled ? line / 2 : metrics.horizontalAdvance("0,000,000");
    for (const auto& tick : y_.ticks(rows))
        left = std::max(left, metrics.horizontalAdvance(tick.second));
    area_ = QRectF(rect()).adjusted(left + 16, line + 14, -24, -(x_.title.isEmpty() ? 1 : 2) * line - 12);
    chart()->setPlotArea(area_);
    label(*xAxis_, x_, static_cast<int>(area_.width()) / (5 * line), palette(), font());
    label(*yAxis_, y_, rows, palette(), font());
    yAxis_->setLineVisible(y_.scale != Axis::Scale::Unlabelled);
}

void ChartView::addTrace(const Trace& trace)
{
    const auto lineThrough = [this](const QList<QPointF>& points, QObject* owner) {
        QList<QPointF> shown = thinned(points, x_.low, x_.high, std::max(50, width() / 3));
        // Qt Charts drops a line that strays too many pixels from the view.
        const double reach = 100 * (y_.high - y_.low);
        for (QPointF& point : shown)
            point.setY(std::clamp(point.y(), y_.low - reach, y_.high + reach));
        auto* line = new QLineSeries(owner);
        line->replace(shown);
        return line;
    };
    QAbstractSeries* series = nullptr;
    if (trace.style == Trace::Style::Band) {
        auto* band = new QAreaSeries;
        band->setUpperSeries(lineThrough(trace.points, band));
        if (!trace.lower.isEmpty())
            band->setLowerSeries(lineThrough(trace.lower, band));
        band->setPen(QPen(Qt::transparent));
        band->setBrush(translucent(colourOf(trace.hue, palette()), 0.28));
        series = band;
    } else {
        QLineSeries* line = lineThrough(trace.points, nullptr);
        line->setPen(penOf(trace, palette(), line->count() > 250));
        line->setPointsVisible(trace.showsDots && line->count() <= 40);
        line->setMarkerSize(2.5);
        series = line;
    }
    series->setName(trace.name);
    chart()->addSeries(series);
    series->attachAxis(xAxis_);
    series->attachAxis(yAxis_);
    xAxis_->setRange(x_.low, x_.high);
    yAxis_->setRange(y_.low, y_.high);
}

void ChartView::drawHeading(QPainter& painter) const
{
    const QFontMetrics metrics = fontMetrics();
    QFont bold = font();
    bold.setBold(true);
    QRectF row(10, 5, width() - 34, metrics.height());
    const int titleWidth = std::min(QFontMetrics(bold).horizontalAdvance(plot_.title), width() / 2);
    for (auto trace = plot_.traces.rbegin(); trace != plot_.traces.rend(); ++trace) {
        const int width = metrics.horizontalAdvance(trace->name);
        if (trace->name.isEmpty() || trace->style == Trace::Style::Marker ||
            row.width() - width - 36 < titleWidth)
            continue;
        painter.setPen(mutedText(palette()));
        painter.drawText(row, Qt::AlignRight, trace->name);
        const bool isBand = trace->style == Trace::Style::Band;
        painter.setPen(
            isBand ? QPen(translucent(colourOf(trace->hue, palette()), 0.28), 9, Qt::SolidLine, Qt::FlatCap)
                   : penOf(*trace, palette(), false));
        painter.drawLine(QPointF(row.right() - width - 22, row.center().y()),
                         QPointF(row.right() - width - 5, row.center().y()));
        row.setRight(row.right() - width - 34);
    }
    painter.setFont(bold);
    painter.setPen(palette().color(QPalette::Text));
    painter.drawText(
        row, Qt::AlignLeft,
        QFontMetrics(bold).elidedText(plot_.title, Qt::ElideRight, static_cast<int>(row.width())));
    painter.setFont(font());
}

void ChartView::drawMarkers(QPainter& painter) const
{
    double top = area_.top();
    for (const Trace& trace : plot_.traces) {
        if (trace.style != Trace::Style::Marker)
            continue;
        const double x =
            area_.left() + (trace.points.front().x() - x_.low) / (x_.high - x_.low) * area_.width();
        if (x < area_.left() - 1 || x > area_.right() + 1)
            continue;
        painter.setPen(penOf(trace, palette(), false));
        painter.drawLine(QPointF(x, top), QPointF(x, area_.bottom()));
        if (trace.name.isEmpty())
            continue;
        QRectF box(x + 2, top, fontMetrics().horizontalAdvance(trace.name) + 8, fontMetrics().height());
        if (box.right() > width() - 6)
            box.moveRight(x - 2);
        painter.fillRect(box, translucent(palette().color(QPalette::Base), 0.85));
        painter.setPen(palette().color(QPalette::Text));
        painter.drawText(box, Qt::AlignCenter, trace.name);
        top = box.bottom() + 1;
    }
}

void ChartView::drawForeground(QPainter* painter, const QRectF& /*rect*/)
{
    painter->setFont(font());
    drawHeading(*painter);
    if (hasFocus() && window()->testAttribute(Qt::WA_KeyboardFocusChange))
        drawFocusFrame(*painter, rect(), palette());
    painter->setPen(mutedText(palette()));
    if (plot_.traces.empty()) {
        painter->drawText(rect().adjusted(24, 0, -24, 0), Qt::AlignCenter | Qt::TextWordWrap,
                          plot_.placeholder);
        return;
    }
    painter->drawText(QRectF(area_.left(), 0, area_.width(), height() - 3),
                      Qt::AlignHCenter | Qt::AlignBottom, x_.title);
    if (pointer_ && dragStart_)
        painter->fillRect(QRectF(*dragStart_, *pointer_).normalized() & area_,
                          translucent(palette().color(QPalette::Highlight), 0.2));
    else if (pointer_ && area_.contains(*pointer_))
        painter->drawLine(QPointF(pointer_->x(), area_.top()), QPointF(pointer_->x(), area_.bottom()));
    drawMarkers(*painter);
}

void ChartView::changeEvent(QEvent* event)
{
    QChartView::changeEvent(event);
    if (event->type() == QEvent::PaletteChange)
        rebuild();
}

void ChartView::resizeEvent(QResizeEvent* event)
{
    QChartView::resizeEvent(event);
    setMinimumSize(200, 100);
    rebuild();
}

void ChartView::showEvent(QShowEvent* event)
{
    QChartView::showEvent(event);
    rebuild();
}

} // namespace stochtrans::ui
