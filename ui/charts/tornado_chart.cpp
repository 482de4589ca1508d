#include "ui/charts/tornado_chart.h"

#include "core/presentation/qt_text.h"
#include "ui/widgets/theme.h"
#include "ui/widgets/tips.h"

#include <QMouseEvent>
#include <QPainter>

namespace stochtrans::ui {
namespace {

QString inputLabel(const Outline& outline, const Sweep& sweep)
{
    const QString label = toQt(sweep.input->label);
    const std::optional<int> row = sweep.row;
    return !row ? label
                : QObject::tr("%1 at %2")
                      .arg(label,
                           toQt(sweep.input->rows == Section::Suppliers ? outline.suppliers[*row].name
                                                                        : outline.consumers[*row].name));
}

QString directionText(const SweepPoint& point)
{
    return (point.value < 1 ? QObject::tr("%1% lower") : QObject::tr("%1% higher"))
        .arg(figure(100 * std::abs(point.value - 1)));
}

} // namespace

TornadoChart::TornadoChart()
{
    setAccessibleName(tr("What moves the cost most"));
    setMouseTracking(true);
}

void TornadoChart::setSwings(const Outline& outline, Swings swings)
{
    swings_ = std::move(swings);
    currency_ = outline.currency;
    labels_.clear();
    std::vector<double> changes;
    for (const Swing& own : swings_.inputs) {
        labels_ << inputLabel(outline, own.sweep);
        changes.insert(changes.end(), {changeAt(own.lowered), changeAt(own.raised)});
    }
    figures_ = Figures(changes);
    QStringList spoken;
    for (int row = 0; row < labels_.size(); ++row)
        spoken << tipOf(row);
    setAccessibleDescription(spoken.join(u'\n'));
    update();
}

double TornadoChart::changeAt(const SweepPoint& point) const
{
    return point.cost.value_or(swings_.cost).value - swings_.cost.value;
}

QString TornadoChart::changeText(const SweepPoint& point) const
{
    const double change = changeAt(point);
    const QString size = figures_(std::abs(change));
    return !point.cost                                      ? tr("no plan")
           : size == figures_(0.0) || size.startsWith(u'<') ? figures_(0.0)
                                                            : (change > 0 ? u'+' : u'−') + size;
}

QString TornadoChart::tipOf(int row) const
{
    QStringList lines{labels_[row]};
    for (const SweepPoint* point : {&swings_.inputs[row].lowered, &swings_.inputs[row].raised})
        lines << directionText(*point) + ": " +
                     (point->cost ? tr("cost %1, fill rate %2")
                                        .arg(withUnit(figure(*point->cost), currency_),
                                             percentage(point->service.fillRate))
                                  : toQt(point->problem));
    return lines.join(u'\n');
}

QRectF TornadoChart::rowRect(int row) const
{
    const double top = 2.0 * fontMetrics().height();
    const double step =
        std::min(3.0 * fontMetrics().height(), (height() - top - 4) / static_cast<double>(labels_.size()));
    return {10, top + row * step, width() - 20.0, step};
}

std::optional<int> TornadoChart::rowAt(QPointF point) const
{
    for (int row = 0; row < labels_.size(); ++row)
        if (rowRect(row).contains(point))
            return row;
    return std::nullopt;
}

void TornadoChart::drawLegend(QPainter& painter) const
{
    const QFontMetrics metrics = fontMetrics();
    QRectF row(10, 5, width() - 20, metrics.height());
    const Swing& first = swings_.inputs.front();
    for (const auto& [point, hue] : {std::pair(&first.raised, Hue::Orange), {&first.lowered, Hue::Blue}}) {
        painter.drawText(row, Qt::AlignRight, directionText(*point));
        row.setRight(row.right() - metrics.horizontalAdvance(directionText(*point)) - 5);
        painter.fillRect(QRectF(row.right() - 16, row.center().y() - 5, 16, 10), colourOf(hue, palette()));
        row.setRight(row.right() - 30);
    }
    QFont bold = font();
    bold.setBold(true);
    painter.setFont(bold);
    painter.drawText(row, Qt::AlignLeft,
                     tr("Change of the cost from %1").arg(withUnit(figure(swings_.cost), currency_)));
    painter.setFont(font());
}

void TornadoChart::paintEvent(QPaintEvent* /*event*/)
{
    QPainter painter(this);
    painter.fillRect(rect(), palette().base());
    if (labels_.isEmpty())
        return;
    drawLegend(painter);

    const QFontMetrics metrics = fontMetrics();
    int labelWidth = 0;
    int figureWidth = 0;
    double least = 0;
    double most = 0;
    for (int row = 0; row < labels_.size(); ++row) {
        labelWidth = std::min(width() / 3, std::max(labelWidth, metrics.horizontalAdvance(labels_[row]) + 4));
        for (const SweepPoint* point : {&swings_.inputs[row].lowered, &swings_.inputs[row].raised}) {
            figureWidth = std::max(figureWidth, metrics.horizontalAdvance(changeText(*point)) + 10);
            least = std::min(least, changeAt(*point));
            most = std::max(most, changeAt(*point));
        }
    }
    // The two figures of a row stand in columns, as both bars may point the same way.
    const double scale =
        most > least ? (rowRect(0).width() - labelWidth - 2 * figureWidth - 16) / (most - least) : 0;
    const double zero = rowRect(0).left() + labelWidth + 8 - least * scale;
    for (int row = 0; row < labels_.size(); ++row) {
        const QRectF area = rowRect(row);
        if (row % 2 == 0)
            painter.fillRect(area.adjusted(-4, 0, 4, 0), translucent(palette().color(QPalette::Text), 0.04));
        painter.setPen(palette().color(QPalette::Text));
        painter.drawText(area, Qt::AlignVCenter,
                         metrics.elidedText(labels_[row], Qt::ElideMiddle, labelWidth));
        const double thickness = 0.36 * area.height();
        for (const bool isRaised : {false, true}) {
            const SweepPoint& point = isRaised ? swings_.inputs[row].raised : swings_.inputs[row].lowered;
            painter.fillRect(QRectF(zero, area.center().y() - (isRaised ? 0 : thickness),
                                    changeAt(point) * scale, thickness)
                                 .normalized(),
                             colourOf(isRaised ? Hue::Orange : Hue::Blue, palette()));
            painter.drawText(area.adjusted(0, 0, isRaised ? 0 : -figureWidth, 0),
                             Qt::AlignRight | Qt::AlignVCenter, changeText(point));
        }
    }
    for (const auto& [offset, hue] : {std::pair(2, Hue::Blue), {1, Hue::Orange}})
        painter.fillRect(
            QRectF(rowRect(0).right() - offset * figureWidth + 10, rowRect(0).top() - 4, figureWidth - 10, 3),
            colourOf(hue, palette()));
    painter.setPen(mutedText(palette()));
    painter.drawLine(QPointF(zero, rowRect(0).top()),
                     QPointF(zero, rowRect(static_cast<int>(labels_.size()) - 1).bottom()));
}

void TornadoChart::mouseMoveEvent(QMouseEvent* event)
{
    const std::optional<int> row = rowAt(event->position());
    setCursor(row ? Qt::PointingHandCursor : Qt::ArrowCursor);
    showTip(*this, event->position(), row ? tipOf(*row) : QString());
}

void TornadoChart::mouseReleaseEvent(QMouseEvent* event)
{
    if (const std::optional<int> row = rowAt(event->position()); row && event->button() == Qt::LeftButton)
        emit chosen(Sweep(swings_.inputs[*row].sweep));
}

} // namespace stochtrans::ui
