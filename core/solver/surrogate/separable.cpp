#include "core/random/moments.h"
#include "core/scenario/fields.h"
#include "core/solver/flow/flow_solver.h"
#include "core/solver/surrogate/surrogate.h"

#include <algorithm>

namespace stochtrans {

Result solveSeparable(const Scenario& scenario, Run& run)
{
    const SolverOptions& options = run.options();
    const double gap = std::min(FlowOptions::defaultGap, options.tolerance);
    const auto onRound = [&](const FlowSolution& round) {
        run.record({.cost = exactEstimate(round.cost, options.confidence),
                    .lowerBound = round.lowerBound,
                    .test = {round.relativeGap(), gap}},
                   round.plan);
        return run.hasIterationsLeft();
    };
    FlowSolution solution = solveFlow(scenario, ownDeliveryCosts(scenario),
                                      {scenario.wholeUnits, gap, &run.start(), run.interrupt(), onRound});

    // Rounding with yields leaves a gap that is reported, not closed.
    const bool isRounded = scenario.wholeUnits && !fields::yield.isDefault(scenario);
    Status status = Status::Converged;
    if (!isRounded && solution.relativeGap() > gap && !run.hasIterationsLeft())
        status = Status::IterationLimit;
    else if (!isRounded && solution.relativeGap() > std::max(options.tolerance, FlowOptions::defaultGap))
        status = Status::Stalled;
    return run.finish(status, std::move(solution.plan), exactEstimate(solution.cost, options.confidence));
}

} // namespace stochtrans
