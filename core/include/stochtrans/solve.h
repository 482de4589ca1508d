#pragma once

#include <stochtrans/estimate.h>
#include <stochtrans/scenario.h>
#include <stochtrans/validation.h>

#include <atomic>
#include <cstdint>
#include <functional>
#include <optional>
#include <vector>

namespace stochtrans {

/// The optimality test of one iteration; it passes when statistic <= threshold. The statistic is Hotelling's
/// for feasible directions, and for the surrogate method the share of the cost that might still be saved.
struct OptimalityTest {
    double statistic = 0;
    double threshold = 0;
    /// For Hotelling's test, the number of directions in which the sampled gradient varies. With none, the
    /// test has nothing to judge.
    std::optional<int> rank = {};
};

/// The ways in which the method of feasible directions moves from one plan to the next.
enum class StepRule { Paper, Curvature, Surrogate };

/// What keeps the method of feasible directions from ending at an iteration.
enum class Obstacle {
    Gradient,      ///< The test fails.
    CertainSaving, ///< One that the test does not see, as by other routes, and that noise cannot explain.
    SmallSample,   ///< Too small for a passed test to mean much.
    Blur,          ///< The smoothing of discrete demand still matters.
    WideInterval,
};

/// The length rho of one of the paper's steps, which is rho-hat unless a bound cut it short.
struct StepLength {
    double taken = 0;
    double nominal = 0;
};

struct Iteration {
    int number = 0;     ///< From 1.
    Estimate cost = {}; ///< Of this iteration's plan.
    std::optional<double> lowerBound = {};
    OptimalityTest test = {};
    double seconds = 0; ///< Since solving began.
    /// The rule that led to this plan; none for the first plan, and for the surrogate method.
    std::optional<StepRule> step = {};
    std::optional<StepLength> stepLength = {}; ///< Only after a step of the paper's.
    std::optional<Obstacle> obstacle = {};     ///< None once it has converged, and for the surrogate method.
};

enum class Status { Converged, Stalled, IterationLimit, TimeLimit, Stopped };

/// How a plan stands to one of the scenario's limits.
struct LimitUse {
    double load = 0;
    /// What one more unit of the limit would save. None if it would let more demand be met, in a scenario
    /// that is to meet all of it, or if the run was cut short.
    std::optional<double> value = {};
};

/// With several products, the plan, the cost, the bound and the iterations are totals.
struct Result {
    Status status = Status::Stopped;
    Method method = Method::Surrogate;
    std::int64_t seed = 0;
    Plan plan = {};                        ///< Feasible, whatever the status.
    Estimate expectedCost = {};            ///< Of this plan; not a bound on the optimum.
    std::optional<double> lowerBound = {}; ///< Proven: no plan costs less.
    std::vector<Iteration> iterations = {};
    double seconds = 0; ///< Without the time spent in onIteration.
    /// One for each product of the scenario. Where limits bind, they have no bounds or iterations of their
    /// own.
    std::vector<Result> products = {};
    std::vector<LimitUse> limits = {}; ///< One for each limit.
    /// Whether the limits have changed the plans, so that no product has its own optimum.
    bool limitsBind = false;
};

struct SolveControl {
    /// Called on the solving thread after each iteration; it may block to pause the run. Products that no
    /// limit binds are solved side by side, and it is then called only after the last.
    std::function<void(const Iteration&, const Plan&)> onIteration = {};
    /// Set it from any thread or a signal handler to end the run with the best plan so far.
    const std::atomic<bool>* stop = nullptr;
    /// A plan to start from. It need not be feasible; one of another shape is ignored, as is any with
    /// several products.
    Plan start = {};
    /// Zero for all cores. The result does not depend on it.
    int threads = 0;
};

/// Finds the plan of least expected cost with the options in scenario.solver. Where scenario.calendar names a
/// period to plan for, demand is first forecast for it. A run that ends within the forecast has a
/// plan for the mean records, whose cost is `missing`.
/// Throws InputError when the scenario has errors or no feasible plan.
[[nodiscard]] Result solve(const Scenario& scenario, const SolveControl& control = {});

} // namespace stochtrans
