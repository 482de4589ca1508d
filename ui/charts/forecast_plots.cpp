#include "ui/charts/forecast_plots.h"

#include "core/presentation/backtest_report.h"
#include "core/presentation/figures.h"
#include "core/presentation/forecast_sentences.h"

#include <QObject>
#include <QStringList>

#include <algorithm>
#include <array>
#include <cmath>

namespace stochtrans::ui {
namespace {

/// Enough days, weeks or months to see their pattern repeat, and few enough to tell them apart.
constexpr std::array periodsShown{42, 60, 36};

/// A level line over the width of a period.
QList<QPointF> barAt(double x, double halfWidth, double y)
{
    return {{x - halfWidth, y}, {x + halfWidth, y}};
}

} // namespace

Plot salesPlot(const QString& name, const Timeline& timeline, const Track& track,
               std::optional<DeliveryMark> delivered)
{
    const int last = timeline.size() - 1;
    Trace band{QObject::tr("90% band"), Trace::Style::Band, Hue::Blue};
    Trace sales{QObject::tr("Sales"), Trace::Style::Line, Hue::Blue};
    QStringList readings;
    double highest = delivered ? delivered->quantity : 0;
    for (int step = std::max(0, last - periodsShown.at(static_cast<std::size_t>(timeline.period())));
         step <= last; ++step) {
        const double x = xOf(timeline.date(step));
        const auto [low, high] = bandOf(track.outcomes(step));
        band.lower << QPointF(x, low);
        band.points << QPointF(x, high);
        const double record = step < last ? track.record(step) : missing;
        if (!std::isnan(record))
            sales.points << QPointF(x, record);
        // A past band that was far too wide must not flatten the sales.
        highest = std::max(highest, step == last ? high : std::isnan(record) ? 0 : record);
        readings << QObject::tr("%1%2\nForecast %3 to %4")
                        .arg(periodText(timeline.date(step), timeline.period()),
                             std::isnan(record) ? QString() : QObject::tr(": sold %1").arg(figure(record)),
                             roughFigure(low), roughFigure(high));
    }
    Plot plot{.title = name, .describe = [points = band.points, readings](double x) {
                  return readings[nearestPoint(points, x)];
              }};
    const QPointF low = band.lower.takeLast();
    const QPointF high = band.points.takeLast();
    const double first = band.points.isEmpty() ? low.x() - 1 : band.points.front().x();
    const double halfWidth = (low.x() - first) / 80;
    plot.traces = {band,
                   sales,
                   {QObject::tr("Forecast"), Trace::Style::Band, Hue::Orange,
                    barAt(high.x(), halfWidth, high.y()), barAt(low.x(), halfWidth, low.y())},
                   // Without it, a band of no height would not show.
                   {{},
                    Trace::Style::Line,
                    Hue::Orange,
                    barAt(low.x(), halfWidth, track.outcomes(last)[outcomeCount / 2])}};
    if (delivered)
        plot.traces.push_back({delivered->label(roughFigure(delivered->quantity)), Trace::Style::Line,
                               Hue::Vermilion, barAt(low.x(), 2 * halfWidth, delivered->quantity)});
    plot.x = {first, low.x() + 3 * halfWidth, Axis::Scale::Dates};
    plot.y = Axis{0, 1.1 * highest}.padded(0.04);
    return plot;
}

Plot backtestPlot(const Project& project, const Backtest& backtest)
{
    constexpr std::array<Hue, policies.size()> hues{Hue::Blue, Hue::Purple, Hue::Orange, Hue::Green};
    const PeriodLength length = project.calendar.period;
    Plot plot{.title = QObject::tr("Cost so far")};

    for (const Policy policy : policies) {
        Trace trace{labelOf(policy), policy == Policy::Hindsight ? Trace::Style::Dashed : Trace::Style::Line,
                    hues.at(static_cast<std::size_t>(policy))};

        double sum = 0;
        for (const BacktestPeriod& period : backtest.periods)
            trace.points << QPointF(xOf(period.date), sum += period.scores[policy].cost);
        plot.traces.push_back(withDots(std::move(trace)));
    }
    plot.x = {xOf(backtest.periods.front().date) - 1, xOf(backtest.periods.back().date) + 1,
              Axis::Scale::Dates};
    const Axis costs = heightsOf(plot.traces);
    plot.y = Axis{std::min(0.0, costs.low), std::max(0.0, costs.high)}.padded(0.03);
    plot.describe = [traces = plot.traces, length, currency = project.currency](double x) {
        const int k = nearestPoint(traces.front().points, x);
        QStringList lines{
            QObject::tr("Up to %1").arg(periodText(dateAt(traces.front().points[k].x()), length))};
        for (const Trace& trace : traces)
            lines << trace.name + ": " + withUnit(figure(trace.points[k].y()), currency);
        return lines.join(u'\n');
    };
    return plot;
}

} // namespace stochtrans::ui
