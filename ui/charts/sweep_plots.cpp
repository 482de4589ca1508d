#include "ui/charts/sweep_plots.h"

#include "core/presentation/figures.h"
#include "core/presentation/qt_text.h"
#include "ui/widgets/theme.h"

#include <stochtrans/solve.h>

#include <algorithm>
#include <cmath>

namespace stochtrans::ui {
namespace {

template <typename Figure>
QList<QPointF> solvedPoints(const std::vector<SweepPoint>& points, Figure figureOf)
{
    QList<QPointF> solved;
    for (const SweepPoint& point : points)
        if (point.cost)
            solved.emplace_back(point.value, figureOf(*point.cost, point.service));
    std::ranges::sort(solved, {}, &QPointF::x);
    return solved;
}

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
    Axis y{unlimited, -unlimited, scale};
    for (const Trace& trace : traces)
        for (const QPointF& point : trace.points + trace.lower) {
            y.low = std::min(y.low, point.y());
            y.high = std::max(y.high, point.y());
        }
    plot.y = y.padded(0.08);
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
    std::vector<SweepPoint> whole;
    std::vector<SweepPoint> partial;
    std::ranges::partition_copy(points, std::back_inserter(partial), std::back_inserter(whole),
                                &SweepPoint::fallsShort);
    const auto of = [](const std::vector<SweepPoint>& some, double Estimate::*member) {
        return solvedPoints(some, [member](const Estimate& cost, const Service&) { return cost.*member; });
    };
    return sweepPlot(
        QObject::tr("Expected cost"), sweep, points,
        {{{}, Trace::Style::Band, Hue::Blue, of(whole, &Estimate::upper), of(whole, &Estimate::lower)},
         {partial.empty() ? QString() : QObject::tr("All demand is met"),
          Trace::Style::Line,
          Hue::Blue,
          of(whole, &Estimate::value),
          {},
          true},
         {QObject::tr("Some goes unmet, at no cost"),
          Trace::Style::Dashed,
          Hue::Vermilion,
          of(partial, &Estimate::value),
          {},
          true}},
        Axis::Scale::Linear);
}

Plot sweepServicePlot(const Sweep& sweep, const std::vector<SweepPoint>& points)
{
    const auto of = [&](double Service::*member) {
        return solvedPoints(points,
                            [member](const Estimate&, const Service& service) { return service.*member; });
    };
    return sweepPlot(
        QObject::tr("Service"), sweep, points,
        {{QObject::tr("Fill rate"), Trace::Style::Line, Hue::Green, of(&Service::fillRate), {}, true},
         {QObject::tr("Lowest service level"),
          Trace::Style::Dashed,
          Hue::Orange,
          of(&Service::worstNoShortage),
          {},
          true}},
        Axis::Scale::Percent);
}

} // namespace stochtrans::ui
