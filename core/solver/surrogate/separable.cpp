#include "core/random/moments.h"
#include "core/solver/flow/flow_solver.h"
#include "core/solver/surrogate/surrogate.h"

#include <algorithm>

namespace stochtrans {

Result solveSeparable(const Model& model, Run& run)
{
    const SolverOptions& options = run.options();
    const double gap = std::min(FlowOptions::defaultGap, options.tolerance);
    const auto onRound = [&](const FlowSolution& round) {
        run.record({.cost = exactEstimate(round.cost, options.confidence),
                    .lowerBound = std::min(round.lowerBound, round.cost),
                    .test = {round.relativeGap(), gap}},
                   round.plan);
        return run.hasIterationsLeft();
    };
    FlowSolution solution = solveFlow(model.network(), model.ownCosts(), run.interrupt(),
                                      {model.wholeUnits(), gap, &run.start(), onRound});

    // Rounding with yields leaves a gap that is reported, not closed.
    const bool isRounded = model.wholeUnits() && model.network().hasYields();
    Status status = Status::Converged;
    if (!isRounded && solution.relativeGap() > gap && !run.hasIterationsLeft())
        status = Status::IterationLimit;
    else if (!isRounded && solution.relativeGap() > std::max(options.tolerance, FlowOptions::defaultGap))
        status = Status::Stalled;
    return run.finish(status, std::move(solution.plan), exactEstimate(solution.cost, options.confidence));
}

} // namespace stochtrans
