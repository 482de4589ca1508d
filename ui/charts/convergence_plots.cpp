#include "ui/charts/convergence_plots.h"

#include "core/presentation/figures.h"
#include "core/presentation/qt_text.h"
#include "core/presentation/run_sentences.h"
#include "core/random/moments.h"
#include "ui/widgets/theme.h"

#include <algorithm>
#include <cmath>

namespace stochtrans::ui {
namespace {

template <typename Figure>
QList<QPointF> pointsOf(const std::vector<Iteration>& iterations, Figure figureOf)
{
    QList<QPointF> points;
    points.reserve(std::ssize(iterations));
    for (const Iteration& iteration : iterations)
        points.emplace_back(iteration.number, figureOf(iteration));
    return points;
}

QString iterationText(const Iteration& iteration)
{
    QStringList lines{QObject::tr("Iteration %L1").arg(iteration.number),
                      QObject::tr("Cost: %1").arg(figure(iteration.cost))};
    if (iteration.lowerBound)
        lines << QObject::tr("Lower bound: %1").arg(figure(exactEstimate(*iteration.lowerBound, 0)));
    if (!iteration.cost.isExact())
        lines << QObject::tr("Samples: %L1").arg(iteration.cost.samples);
    if (iteration.step)
        lines << QObject::tr("Step: %1").arg(toQt(keyOf(*iteration.step)));
    if (const std::optional<StepLength>& length = iteration.stepLength)
        lines.back() += QObject::tr(", ρ = %1 of at most %2")
                            .arg(roughFigure(length->taken), roughFigure(length->nominal));
    lines << QObject::tr("Test: %1").arg(testText(iteration.test));
    if (const int rank = iteration.test.rank.value_or(0); rank > 0)
        lines.back() += QObject::tr(", rank %L1").arg(rank);
    if (const std::optional<Obstacle>& obstacle = iteration.obstacle)
        lines << obstacleSentence(*obstacle);
    return lines.join(u'\n');
}

Plot byIteration(const QString& title, const std::vector<Iteration>& iterations)
{
    const auto count = static_cast<double>(iterations.size());
    return {.title = title,
            .x = Axis{1, std::max(count, 5.0), Axis::Scale::Whole}.padded(0.01),
            .describe = [iterations, count](double x) {
                return iterationText(
                    iterations[static_cast<std::size_t>(std::clamp(std::round(x), 1.0, count)) - 1]);
            }};
}

/// Marks where the paper's method handed over to the surrogate's steps, if it did.
void markHandOver(Plot& plot, const std::vector<Iteration>& iterations, const QString& label = {})
{
    if (const auto last = handOver(iterations))
        plot.traces.push_back(markerAt(*last, label, Hue::Orange));
}

/// Whole powers of ten around the traces.
Axis logAxisFor(const std::vector<Trace>& traces)
{
    const Axis heights = heightsOf(traces);
    return {std::floor(heights.low - 0.05), std::ceil(heights.high + 0.05), Axis::Scale::Logarithmic};
}

/// The range of the later iterations, with room for some of the descent. The first, poor ones may run off the
/// top.
Axis costAxisFor(const std::vector<Iteration>& iterations)
{
    const auto rangeFrom = [&](std::size_t first) {
        Axis axis{unlimited, -unlimited};
        for (const Iteration& iteration : std::span(iterations).subspan(first)) {
            axis.low = std::min(axis.low, iteration.lowerBound.value_or(iteration.cost.lower));
            axis.high = std::max(axis.high, iteration.cost.upper);
        }
        return axis;
    };
    const Axis all = rangeFrom(0);
    const Axis late =
        rangeFrom(iterations.back().cost.isExact() ? iterations.size() / 5 : iterations.size() / 3);
    const double reach = late.high - late.low;
    return (reach > 1e-9 * std::abs(late.high)
                ? Axis{std::max(all.low, late.low - reach), std::min(all.high, late.high + 2 * reach)}
                : all)
        .padded(0.08);
}

} // namespace

Plot costPlot(const Outline& outline, const std::vector<Iteration>& iterations,
              std::span<const std::vector<Iteration>> earlier)
{
    Plot plot =
        byIteration(outline.currency.empty() ? QObject::tr("Expected cost")
                                             : QObject::tr("Expected cost, %1").arg(toQt(outline.currency)),
                    iterations);
    if (iterations.empty())
        return plot;
    plot.y = costAxisFor(iterations);
    const auto estimate = [](const Iteration& iteration) { return iteration.cost.value; };
    for (const std::vector<Iteration>& run : earlier) {
        // A run that ended elsewhere solved another problem, and one that swung never settled. Making room
        // for either would flatten this one.
        const Axis own = costAxisFor(run);
        const double size = std::abs(run.back().cost.value);
        if (own.high - own.low > std::max(0.2 * size, 2 * (plot.y.high - plot.y.low)))
            continue;
        if (std::abs(run.back().cost.value - iterations.back().cost.value) <= 0.02 * size) {
            plot.y = {std::min(plot.y.low, own.low), std::max(plot.y.high, own.high)};
            plot.x.high =
                std::max(plot.x.high, static_cast<double>(std::min(run.size(), 20 * iterations.size())));
        }
        const auto isInView = [&](const Iteration& it) {
            return it.number <= plot.x.high && it.cost.value >= plot.y.low && it.cost.value <= plot.y.high;
        };
        if (std::ranges::any_of(run, isInView))
            plot.traces.push_back({plot.traces.empty() ? QObject::tr("Earlier runs") : QString(),
                                   Trace::Style::Faint, Hue::Blue, pointsOf(run, estimate)});
    }
    if (const double first = iterations.front().cost.value; first > plot.y.high)
        plot.title += QObject::tr(", from %1").arg(figure(first));
    const Iteration& last = iterations.back();
    if (!last.cost.isExact())
        plot.traces.push_back({QObject::tr("%L1% interval").arg(100 * last.cost.confidence),
                               Trace::Style::Band, Hue::Blue,
                               pointsOf(iterations, [](const Iteration& it) { return it.cost.upper; }),
                               pointsOf(iterations, [](const Iteration& it) { return it.cost.lower; })});
    if (last.lowerBound)
        plot.traces.push_back(
            withDots({QObject::tr("Lower bound"), Trace::Style::Dashed, Hue::Green,
                      pointsOf(iterations, [](const Iteration& it) { return it.lowerBound.value_or(0); })}));
    plot.traces.push_back(withDots({last.cost.isExact() ? QObject::tr("Plan") : QObject::tr("Estimate"),
                                    Trace::Style::Line, Hue::Blue, pointsOf(iterations, estimate)}));
    markHandOver(plot, iterations, QObject::tr("Hand-over to surrogate steps"));
    return plot;
}

Plot sampleSizePlot(const std::vector<Iteration>& iterations)
{
    Plot plot = byIteration(QObject::tr("Sample size"), iterations);
    if (iterations.empty())
        return plot;
    const auto size = [](const Iteration& it) {
        return std::log10(std::max(1.0, static_cast<double>(it.cost.samples)));
    };
    plot.traces.push_back(withDots({{}, Trace::Style::Line, Hue::Green, pointsOf(iterations, size)}));
    plot.y = logAxisFor(plot.traces);
    markHandOver(plot, iterations);
    return plot;
}

Plot optimalityPlot(const std::vector<Iteration>& iterations)
{
    Plot plot = byIteration(QObject::tr("Optimality test"), iterations);
    plot.x.title = QObject::tr("Iteration");
    if (iterations.empty())
        return plot;
    const bool isHotelling = iterations.back().test.rank.has_value();
    // Zero has no logarithm, so the statistic is drawn no lower than a hundredth of its threshold.
    const auto threshold = [](const Iteration& it) { return std::log10(std::max(it.test.threshold, 1e-16)); };
    const auto statistic = [&](const Iteration& it) {
        return std::max(std::log10(std::max(it.test.statistic, 1e-300)), threshold(it) - 1.9);
    };
    const QString name = isHotelling                    ? QObject::tr("Hotelling's statistic")
                         : iterations.back().lowerBound ? QObject::tr("Relative gap")
                                                        : QObject::tr("Share that might be saved");
    plot.traces.push_back(
        {QObject::tr("Threshold"), Trace::Style::Dashed, Hue::Vermilion, pointsOf(iterations, threshold)});
    plot.traces.back().showsDots = iterations.size() == 1;
    plot.traces.push_back(withDots({name, Trace::Style::Line, Hue::Purple, pointsOf(iterations, statistic)}));
    plot.y = logAxisFor(plot.traces);
    if (isHotelling) { // Its first values can be millions of times the rest.
        const QList<QPointF> later = plot.traces.back().points.mid(std::ssize(iterations) / 5);
        plot.y.high = std::min(plot.y.high,
                               std::max(2.0, std::ceil(std::ranges::max(later, {}, &QPointF::y).y() + 0.05)));
    }
    markHandOver(plot, iterations);
    return plot;
}

} // namespace stochtrans::ui
