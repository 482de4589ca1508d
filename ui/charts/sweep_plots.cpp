#include "ui/charts/sweep_plots.h"

#include "core/presentation/figures.h"
#include "core/presentation/qt_text.h"
#include "ui/widgets/theme.h"

#include <stochtrans/solve.h>

#include <algorithm>
#include <cmath>

namespace stochtrans::ui {
namespace {

Plot sweepPlot(const QString& title, const Sweep& sweep, const std::vector<SweepPoint>& points,
               std::vector<Trace> traces, Axis::Scale scale)
{
    Plot plot{.title = title, .placeholder = QObject::tr("No value of the sweep has a plan.")};
    std::erase_if(traces, [](const Trace& trace) { return trace.points.isEmpty(); });
    if (traces.empty())
        return plot;
    const QString label = toQt(sweep.input->label);
    plot.x = Axis{std::min(sweep.from, sweep.to), std::max(sweep.from, sweep.to), Axis::Scale::Percent,
                  sweep.input->isFactor ? QObject::tr("%1, against today").arg(label) : label}
                 .padded(0.02);
    plot.y = heightsOf(traces, scale).padded(0.08);
    for (Trace& trace : traces)
        for (QList<QPointF>* line : {&trace.points, &trace.lower})
            std::ranges::sort(*line, {}, &QPointF::x);
    plot.traces = std::move(traces);
    plot.describe = [points](double x) {
        const SweepPoint nearest =
            std::ranges::min(points, {}, [x](const SweepPoint& point) { return std::abs(point.value - x); });
        if (!nearest.cost)
            return toQt(nearest.problem);
        return QObject::tr("At %1%\nCost: %2\nFill rate: %3")
                   .arg(figure(100 * nearest.value), figure(*nearest.cost),
                        percentage(nearest.service.fillRate)) +
               (nearest.fallsShort ? u'\n' + toQt(nearest.problem) : QString());
    };
    return plot;
}

} // namespace

Plot sweepCostPlot(const Sweep& sweep, const std::vector<SweepPoint>& points)
{
    Trace interval{{}, Trace::Style::Band};
    Trace whole{std::ranges::any_of(points, &SweepPoint::fallsShort) ? QObject::tr("All demand is met") : ""};
    Trace partial{QObject::tr("Some goes unmet, at no cost"), Trace::Style::Dashed, Hue::Vermilion};
    for (const SweepPoint& point : points) {
        if (!point.cost)
            continue;
        (point.fallsShort ? partial : whole).points << QPointF(point.value, point.cost->value);
        if (!point.fallsShort) {
            interval.points << QPointF(point.value, point.cost->upper);
            interval.lower << QPointF(point.value, point.cost->lower);
        }
    }
    return sweepPlot(QObject::tr("Expected cost"), sweep, points,
                     {interval, withDots(whole), withDots(partial)}, Axis::Scale::Linear);
}

Plot sweepServicePlot(const Sweep& sweep, const std::vector<SweepPoint>& points)
{
    Trace fillRate{QObject::tr("Fill rate"), Trace::Style::Line, Hue::Green};
    Trace lowest{QObject::tr("Lowest service level"), Trace::Style::Dashed, Hue::Orange};
    for (const SweepPoint& point : points)
        if (point.cost) {
            fillRate.points << QPointF(point.value, point.service.fillRate);
            lowest.points << QPointF(point.value, point.service.worstNoShortage);
        }
    return sweepPlot(QObject::tr("Service"), sweep, points, {withDots(fillRate), withDots(lowest)},
                     Axis::Scale::Percent);
}

} // namespace stochtrans::ui
