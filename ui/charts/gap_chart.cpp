#include "ui/charts/gap_chart.h"

#include "core/presentation/figures.h"
#include "ui/widgets/theme.h"
#include "ui/widgets/tips.h"

#include <QMouseEvent>
#include <QPainter>

#include <algorithm>
#include <array>
#include <cmath>
#include <tuple>

namespace stochtrans::ui {

namespace {

constexpr Hue rushedHue = Hue::Vermilion;
constexpr Hue clearedHue = Hue::Blue;
constexpr Hue helpedHue = Hue::Green;
constexpr Hue widenedHue = Hue::Purple;

double lengthOf(const GapChart::Gap& gap)
{
    return std::abs(gap.size) + std::max(0.0, -gap.byOthers);
}

} // namespace

GapChart::GapChart()
{
    setAccessibleName(tr("Gaps of the day"));
    setMouseTracking(true);
    setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Maximum);
}

void GapChart::setGaps(std::vector<Gap> gaps)
{
    gaps_ = std::move(gaps);

    setVisible(!gaps_.empty());
    updateGeometry();
    update();
}

QSize GapChart::sizeHint() const
{
    return {0, static_cast<int>(gaps_.size() + 1) * rowHeight() + 4};
}

std::span<const GapChart::Gap> GapChart::shown() const
{
    return std::span(gaps_).first(
        std::clamp<std::ptrdiff_t>(height() / rowHeight() - 1, 0, std::ssize(gaps_)));
}

void GapChart::drawLegend(QPainter& painter) const
{
    const auto any = [this](auto holds) { return std::ranges::any_of(shown(), holds); };
    const std::array entries{
        std::tuple(tr("Surplus cleared"), clearedHue, any([](const Gap& gap) { return gap.size < 0; })),
        std::tuple(tr("Shortage rushed in"), rushedHue, any([](const Gap& gap) { return gap.size > 0; })),
        std::tuple(tr("Closed by others"), helpedHue, any([](const Gap& gap) { return gap.byOthers > 0; })),
        std::tuple(tr("Added by others"), widenedHue, any([](const Gap& gap) { return gap.byOthers < 0; }))};
    painter.setPen(mutedText(palette()));
    for (int left = 0; const auto& [text, hue, isUsed] : entries)
        if (isUsed) {
            painter.fillRect(left, rowHeight() / 2 - 5, 10, 10, colourOf(hue, palette()));
            painter.drawText(QRect(left + 14, 0, width(), rowHeight()), Qt::AlignVCenter, text);
            left += fontMetrics().horizontalAdvance(text) + 30;
        }
}

void GapChart::paintEvent(QPaintEvent* /*event*/)
{
    int labelWidth = 0;
    std::vector<double> sizes;
    double leftmost = 0;
    double rightmost = 0;
    for (const Gap& gap : shown()) {
        labelWidth =
            std::max(labelWidth, std::min(fontMetrics().horizontalAdvance(gap.label), width() / 3) + 12);
        sizes.push_back(std::abs(gap.size));
        double& extent = gap.size < 0 ? leftmost : rightmost;
        extent = std::max(extent, lengthOf(gap));
    }
    if (leftmost + rightmost == 0)
        return;
    const Figures figures(sizes);
    const int figureWidth = fontMetrics().horizontalAdvance(figures(std::ranges::max(sizes))) + 8;
    const int leftRoom = labelWidth + (leftmost > 0 ? figureWidth : 0);
    const double scale = (width() - leftRoom - (rightmost > 0 ? figureWidth : 1)) / (leftmost + rightmost);
    const double origin = leftRoom + leftmost * scale;

    QPainter painter(this);
    drawLegend(painter);
    painter.setPen(palette().color(QPalette::WindowText));
    double top = rowHeight();
    for (const Gap& gap : shown()) {
        const double sign = gap.size < 0 ? -1 : 1;
        const auto between = [&](double from, double to) {
            return QRectF(origin + sign * from * scale, top + 2, sign * (to - from) * scale, rowHeight() - 4)
                .normalized();
        };
        const double own = lengthOf(gap) - std::abs(gap.byOthers);
        painter.fillRect(between(0, own), colourOf(gap.size < 0 ? clearedHue : rushedHue, palette()));
        painter.fillRect(between(own, lengthOf(gap)),
                         colourOf(gap.byOthers > 0 ? helpedHue : widenedHue, palette()));
        const double end = origin + sign * (lengthOf(gap) * scale + 4);
        painter.drawText(QRectF(end, top, sign * figureWidth, rowHeight()).normalized(),
                         Qt::AlignVCenter | (gap.size < 0 ? Qt::AlignRight : Qt::AlignLeft),
                         figures(std::abs(gap.size)));
        painter.drawText(QRectF(0, top, labelWidth, rowHeight()), Qt::AlignVCenter,
                         fontMetrics().elidedText(gap.label, Qt::ElideMiddle, labelWidth - 10));
        top += rowHeight();
    }
    painter.setPen(mutedText(palette()));
    painter.drawLine(QLineF(origin, rowHeight(), origin, top));
}

void GapChart::mouseMoveEvent(QMouseEvent* event)
{
    const int row = static_cast<int>(event->position().y()) / rowHeight() - 1;
    showTip(*this, event->position(), row >= 0 && row < std::ssize(shown()) ? shown()[row].tip : QString());
}

} // namespace stochtrans::ui
