#include "core/project/settings.h"

#include "core/support/text.h"

#include <algorithm>
#include <cmath>

namespace stochtrans {

std::optional<double> Setting::value(const SolverOptions& options) const
{
    if (const auto* count = std::get_if<Count>(&member))
        return static_cast<double>(options.**count);
    if (const auto* real = std::get_if<Real>(&member))
        return options.**real;
    return options.*std::get<OptionalReal>(member);
}

std::optional<std::string> Setting::assign(SolverOptions& options, std::optional<double> value) const
{
    if (!value) {
        std::visit([&](auto field) { options.*field = SolverOptions().*field; }, member);
        return std::nullopt;
    }
    if (auto fault = rangeFault(*value, range))
        return fault;
    if (const auto* count = std::get_if<Count>(&member)) {
        if (*value != std::floor(*value))
            return "must be a whole number, not " + brief(*value);
        options.** count = static_cast<std::int64_t>(*value);
    } else if (const auto* real = std::get_if<Real>(&member)) {
        options.** real = *value;
    } else {
        options.*std::get<OptionalReal>(member) = value;
    }
    return std::nullopt;
}

std::span<const Setting> solverSettings()
{
    constexpr Method paper = Method::FeasibleDirections;
    static const std::array settings{
        Setting{"seed", "Seed", "The same seed gives the same result.", &SolverOptions::seed,
                Range::NotNegative},
        Setting{"tolerance", "Tolerance", "Half-width wanted for the cost interval, as a share of the cost.",
                &SolverOptions::tolerance, Range::Positive},
        Setting{"confidence", "Confidence", "The chance that an interval covers the true figure.",
                &SolverOptions::confidence, Range::OpenUnitInterval},
        Setting{"max_iterations", "Iteration limit", "The run ends after this many iterations.",
                &SolverOptions::maxIterations, Range::Positive},
        Setting{"time_limit", "Time limit (s)", "The run ends after this many seconds.",
                &SolverOptions::timeLimit, Range::Positive},
        Setting{"max_samples", "Largest sample", "The most draws for one estimate.",
                &SolverOptions::maxSamples, Range::Positive},
        Setting{"starts", "Starting plans",
                "A coupled scenario can have several local optima. The best of this many starts is kept.",
                &SolverOptions::starts, Range::Positive, Method::Surrogate},
        Setting{"initial_samples", "First sample (N⁰)", "Draws in the first iteration (N0 in the paper).",
                &SolverOptions::initialSamples, Range::Positive, paper},
        Setting{"min_samples", "Smallest sample", "The fewest draws in any later iteration.",
                &SolverOptions::minSamples, Range::Positive, paper},
        Setting{"step", "Step length (ρ-hat)",
                "The length of the paper's fixed step (rho-hat). When empty, one is worked out that is safe "
                "for smooth demand.",
                &SolverOptions::step, Range::Positive, paper},
        Setting{"epsilon", "Boundary margin (ε-hat)",
                "How near to its limit a shipment counts as being on it (epsilon-hat in the paper).",
                &SolverOptions::epsilon, Range::OpenUnitInterval, paper},
        Setting{"test_confidence", "Level of the test",
                "The level of the Fisher quantile in Hotelling's test.", &SolverOptions::testConfidence,
                Range::OpenUnitInterval, paper},
        Setting{
            "absolute_tolerance", "Interval width",
            "Full width wanted for the cost interval, in money, as in the paper. It replaces the tolerance.",
            &SolverOptions::absoluteTolerance, Range::Positive, paper},
        Setting{"difference_step", "Difference step (Δ)",
                "The step of the forward differences (Delta in the paper). When empty, a millionth of the "
                "demand.",
                &SolverOptions::differenceStep, Range::Positive, paper},
    };
    return settings;
}

int Choice::value(const SolverOptions& options) const
{
    return std::visit([&](auto own) { return static_cast<int>(options.*own); }, member);
}

void Choice::assign(SolverOptions& options, int value) const
{
    std::visit([&]<typename Enum>(Enum SolverOptions::*own) { options.*own = static_cast<Enum>(value); },
               member);
}

bool Choice::assign(SolverOptions& options, std::string_view word) const
{
    const auto* found = std::ranges::find(keys, word);
    if (found != keys.end())
        assign(options, static_cast<int>(found - keys.begin()));
    return found != keys.end();
}

std::span<const Choice> solverChoices()
{
    static constexpr auto choices = std::to_array<Choice>({
        {"method",
         "Method",
         "The fast method, or that of the paper.",
         &SolverOptions::method,
         {"surrogate", "feasible-directions"},
         {"Surrogate", "Feasible directions"}},
        {"gradient",
         "Gradient",
         "The paper takes forward differences. The exact slope needs far fewer complementarity problems.",
         &SolverOptions::gradient,
         {"exact", "differences"},
         {"Exact", "Forward differences"},
         "difference_step"},
        {"step_rule",
         "Step",
         "Adaptive steps follow the curvature, and hand over to the surrogate method's only as a last "
         "resort. The paper's fixed step never does, and needs far more iterations.",
         &SolverOptions::stepChoice,
         {"adaptive", "paper"},
         {"Adaptive", "Fixed, as in the paper"},
         "step",
         2},
    });
    return choices;
}

std::string_view keyOf(Method method)
{
    return solverChoices().front().word({.method = method});
}

} // namespace stochtrans
