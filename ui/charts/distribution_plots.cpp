#include "ui/charts/distribution_plots.h"

#include "core/presentation/figures.h"
#include "core/presentation/qt_text.h"
#include "core/presentation/sentences.h"
#include "ui/widgets/theme.h"

#include <QLocale>

#include <algorithm>
#include <array>
#include <cmath>

namespace stochtrans::ui {
namespace {

/// The outline of bars with thin gaps between them.
QList<QPointF> barsOf(const Histogram& histogram, double gap = 0.06)
{
    QList<QPointF> outline;
    for (std::size_t bin = 0; bin < histogram.shares.size(); ++bin) {
        const double left = histogram.low + (static_cast<double>(bin) + gap) * histogram.binWidth;
        const double right = left + (1 - 2 * gap) * histogram.binWidth;
        outline << QPointF(left, 0) << QPointF(left, histogram.shares[bin])
                << QPointF(right, histogram.shares[bin]) << QPointF(right, 0);
    }
    return outline;
}

double highEdge(const Histogram& histogram)
{
    return histogram.low + histogram.binWidth * static_cast<double>(histogram.shares.size());
}

Axis heightAxis(const std::vector<Trace>& traces, Axis::Scale scale)
{
    const double highest = heightsOf(traces).high;
    return {0, highest > 0 ? 1.15 * highest : 1, scale};
}

/// The probability of a window around each x, which draws a density and a count alike.
QList<QPointF> curveOf(const Distribution& demand, double from, double to, double window)
{
    constexpr int steps = 200;
    const auto cdf = [&](double x) {
        const double below = std::floor(x - 0.5);
        return demand.support() == Support::Counts
                   ? std::lerp(demand.cdf(below), demand.cdf(below + 1), x - 0.5 - below)
                   : demand.cdf(x);
    };
    QList<QPointF> curve;
    for (int step = 0; step <= steps; ++step) {
        const double x = std::lerp(from, to, 1.0 * step / steps);
        curve.emplace_back(x, cdf(x + window / 2) - cdf(x - window / 2));
    }
    return curve;
}

void addDiscreteShape(Plot& plot, const Distribution& demand, double from, double to)
{
    constexpr int bins = 40;
    const bool isFew = demand.support() == Support::Finite || to - from <= bins;
    const std::vector<Atom> atoms = isFew ? demand.atoms(from, to) : std::vector<Atom>();
    QList<QPointF> outline;
    if (isFew && atoms.size() <= bins + 1) {
        const double half = (plot.x.high - plot.x.low) / 160;
        for (const Atom& atom : atoms)
            outline << QPointF(atom.value - half, 0) << QPointF(atom.value - half, atom.probability)
                    << QPointF(atom.value + half, atom.probability) << QPointF(atom.value + half, 0);
        std::ranges::stable_sort(outline, {}, &QPointF::x);
    } else {
        const double width = to - from > bins ? std::ceil((to - from) / bins) : (to - from) / bins;
        Histogram histogram{from - width / 1000, width, {}};
        for (double edge = histogram.low; edge < to; edge = highEdge(histogram))
            histogram.shares.push_back(demand.cdf(edge + width) - demand.cdf(edge));
        outline = barsOf(histogram);
    }
    plot.traces.push_back({{}, Trace::Style::Band, Hue::Blue, outline});
    plot.traces.push_back({{}, Trace::Style::Faint, Hue::Blue, outline});
}

} // namespace

Plot demandPlot(const QString& name, const DistributionPointer& demand, std::optional<DeliveryMark> delivered)
{
    const double from = demand->quantile(0.001);
    const double to = demand->quantile(0.999);
    Plot plot{.title = QObject::tr("Demand at %1").arg(name),
              .x = Axis{std::min(from, delivered ? delivered->quantity : from),
                        std::max(to, delivered ? delivered->quantity : to)}
                       .padded(0.06)};
    if (demand->support() == Support::Continuous) {
        const double window = (plot.x.high - plot.x.low) / 200;
        plot.traces.push_back({QObject::tr("Middle 90%"), Trace::Style::Band, Hue::Blue,
                               curveOf(*demand, demand->quantile(0.05), demand->quantile(0.95), window)});
        plot.traces.push_back(
            {{}, Trace::Style::Line, Hue::Blue, curveOf(*demand, plot.x.low, plot.x.high, window)});
    } else {
        addDiscreteShape(plot, *demand, from, to);
    }
    plot.y = heightAxis(plot.traces, Axis::Scale::Unlabelled);
    if (delivered)
        plot.traces.push_back(
            markerAt(delivered->quantity, delivered->label(figure(delivered->quantity)), Hue::Vermilion));
    plot.describe = [demand](double x) {
        return QObject::tr("Demand is %1 or less %2 of the time").arg(figure(x), percentage(demand->cdf(x)));
    };
    return plot;
}

QString percentileText(const Distribution& demand)
{
    constexpr std::array percents{5, 25, 50, 75, 95};
    std::array<double, percents.size()> quantiles{};
    std::ranges::transform(percents, quantiles.begin(),
                           [&](int percent) { return demand.quantile(percent / 100.0); });
    const Figures figures(quantiles);
    QStringList parts;
    for (std::size_t k = 0; k < percents.size(); ++k)
        parts << QStringLiteral("%1%: %2").arg(percents.at(k)).arg(figures(quantiles.at(k)));
    return QObject::tr("Percentiles   %1").arg(parts.join("    "));
}

Plot fitPlot(const QString& name, std::span<const double> sorted, const DistributionPointer& fitted)
{
    Plot plot{.title = name, .placeholder = QObject::tr("There are no records to fit.")};
    if (sorted.empty())
        return plot;
    Histogram histogram = histogramOf(sorted, std::clamp(static_cast<int>(std::sqrt(sorted.size())), 5, 40));
    plot.x =
        Axis{histogram.low, highEdge(histogram), Axis::Scale::Linear, QObject::tr("Demand")}.padded(0.04);
    plot.traces.push_back({QObject::tr("History"), Trace::Style::Band, Hue::Blue, barsOf(histogram)});
    if (fitted)
        plot.traces.push_back({QObject::tr("Fit"), Trace::Style::Line, Hue::Vermilion,
                               curveOf(*fitted, plot.x.low, plot.x.high, histogram.binWidth)});
    plot.y = heightAxis(plot.traces, Axis::Scale::Percent);
    return plot;
}

Plot riskPlot(const Outline& outline, const Risk& risk)
{
    const Histogram& histogram = risk.histogram;
    const QString title = outline.currency.empty()
                              ? QObject::tr("Total cost")
                              : QObject::tr("Total cost, %1").arg(toQt(outline.currency));
    Plot plot{.title = QObject::tr("%1 in %L2 outcomes").arg(title, QLocale().toString(risk.cost.samples)),
              .x = Axis{std::min(histogram.low, risk.cost.value),
                        std::max(highEdge(histogram), risk.conditionalValueAtRisk.value)}
                       .padded(0.02)};
    Histogram usual = histogram;
    Histogram worst = histogram;
    for (std::size_t bin = 0; bin < histogram.shares.size(); ++bin) {
        const bool isWorst =
            histogram.low + histogram.binWidth * (static_cast<double>(bin) + 0.49) > risk.valueAtRisk.value;
        (isWorst ? usual : worst).shares[bin] = 0;
    }
    plot.traces = {{{}, Trace::Style::Band, Hue::Blue, barsOf(usual)},
                   {QObject::tr("Worst 5%"), Trace::Style::Band, Hue::Vermilion, barsOf(worst)}};
    plot.y = heightAxis(plot.traces, Axis::Scale::Percent);
    const Figures figures = figuresOf(risk);
    plot.traces.push_back(
        markerAt(risk.cost.value, QObject::tr("Mean %1").arg(figures(risk.cost)), Hue::Blue));
    plot.traces.push_back(
        markerAt(risk.valueAtRisk.value, QObject::tr("VaR %1").arg(figures(risk.valueAtRisk)), Hue::Orange));
    plot.traces.push_back(markerAt(risk.conditionalValueAtRisk.value,
                                   QObject::tr("CVaR %1").arg(figures(risk.conditionalValueAtRisk)),
                                   Hue::Vermilion));
    plot.describe = [histogram, figures](double x) {
        const auto count = static_cast<double>(histogram.shares.size());
        const double bin = std::clamp(std::floor((x - histogram.low) / histogram.binWidth), 0.0, count - 1);
        const double left = histogram.low + bin * histogram.binWidth;
        return QObject::tr("%1 to %2: %3 of outcomes")
            .arg(figures(left), figures(left + histogram.binWidth),
                 percentage(histogram.shares[static_cast<std::size_t>(bin)]));
    };
    return plot;
}

} // namespace stochtrans::ui
