#include "core/presentation/run_sentences.h"

#include "core/presentation/figures.h"
#include "core/presentation/qt_text.h"
#include "core/support/text.h"

#include <QStringList>

#include <algorithm>
#include <array>

namespace stochtrans {

std::string_view keyOf(Status status)
{
    constexpr std::array<std::string_view, 5> keys{"converged", "stalled", "iteration_limit", "time_limit",
                                                   "stopped"};
    return keys.at(static_cast<std::size_t>(status));
}

std::string_view keyOf(StepRule rule)
{
    constexpr std::array<std::string_view, 3> keys{"paper", "curvature", "surrogate"};
    return keys.at(static_cast<std::size_t>(rule));
}

std::optional<int> handOver(std::span<const Iteration> iterations)
{
    const auto first = std::ranges::find(iterations, StepRule::Surrogate, &Iteration::step);
    return first == iterations.end() ? std::nullopt : std::optional(first->number - 1);
}

QString runSummary(const Result& result)
{
    constexpr std::array words{"Converged", "Stalled", "Iteration limit", "Time limit", "Stopped"};
    const Estimate& cost = result.expectedCost;
    return QStringLiteral("%1 after %2 in %L3 s")
               .arg(words.at(static_cast<std::size_t>(result.status)),
                    toQt(counted(std::ssize(result.iterations), "iteration")))
               .arg(std::max(result.seconds, 0.01), 0, 'f', result.seconds < 10 ? 2 : 0) +
           (cost.isExact() ? "; the cost is exact"
                           : QStringLiteral("; %L1% interval from %L2 draws")
                                 .arg(100 * cost.confidence)
                                 .arg(cost.samples));
}

QString methodRemark(const Result& result, Method chosen)
{
    QStringList parts;
    if (result.method != chosen)
        parts << "The surrogate method ran, as meeting all demand leaves the paper's method no penalties to "
                 "follow.";
    if (result.status == Status::Converged && result.method == Method::FeasibleDirections)
        parts << "The gradient is zero within sampling error, and the interval is as narrow as asked.";
    else if (result.status == Status::Converged && !result.lowerBound)
        parts << "What could still be saved nearby is negligible.";
    if (const auto last = handOver(result.iterations))
        parts << QStringLiteral(
                     "After iteration %L1 the adaptive steps gained too little, and handed over to the "
                     "surrogate method's. The paper's fixed step is a choice in the settings.")
                     .arg(*last);
    if (const auto length = result.iterations.empty() ? std::nullopt : result.iterations.back().stepLength;
        length && result.status != Status::Converged)
        parts << QStringLiteral(
                     "If the cost swings, the fixed step of %1 is too long, as any is at the kinks of "
                     "discrete demand. Shorten it in the settings, or choose adaptive steps.")
                     .arg(roughFigure(length->nominal));
    return parts.join(u' ');
}

QString testText(const OptimalityTest& test)
{
    // A relative gap falls to 1e-9, which is easier to read with an exponent.
    const auto text = [](double value) {
        return value > 0 && value < 1e-4 ? QLocale().toString(value, 'g', 2) : roughFigure(value);
    };
    return test.rank == 0 ? QString("none, as no delivery is free to change")
                          : QStringLiteral("%1 against %2").arg(text(test.statistic), text(test.threshold));
}

QString obstacleSentence(Obstacle obstacle)
{
    constexpr std::array reasons{"the test finds a gradient.", "another step would still save money.",
                                 "the sample is too small to trust the test.",
                                 "discrete demand is still too blurred.",
                                 "the cost's interval is still too wide."};
    return QString("The run goes on because ") + reasons.at(static_cast<std::size_t>(obstacle));
}

} // namespace stochtrans
