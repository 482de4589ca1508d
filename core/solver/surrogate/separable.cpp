#include "core/solver/surrogate/separable.h"

#include "core/random/moments.h"
#include "core/solver/attainable.h"
#include "core/solver/precision.h"
#include "core/solver/solve_flow.h"

#include <algorithm>

namespace stochtrans {

Result solveSeparable(const Model& model, Run& run)
{
    const SolverOptions& options = run.options();
    const double gap = std::min(FlowOptions::defaultGap, options.tolerance);
    const double tolerance = toleratedGap(options);
    // A flow problem closes its gap almost for free, but a search for whole units is only asked for the
    // tolerance.
    const double threshold = needsWholeSearch(model.network(), model.wholeUnits()) ? tolerance : gap;
    const auto onRound = [&](const FlowSolution& round) {
        run.record(
            {.lowerBound = std::min(round.lowerBound, round.cost), .test = {round.relativeGap(), threshold}},
            {{round.plan}, {exactEstimate(round.cost, options.confidence)}});
        return run.hasIterationsLeft();
    };
    const std::vector<DeliveryCost> costs =
        attainableCosts(model, run.interrupt(), [&](const FlowSolution& round) {
            run.moveTo({round.plan});
            return true;
        });
    const Plan start = model.meetsDemand() ? run.standing().plans.front() : run.start();
    FlowSolution solution = solveFlow(model.network(), costs, run.interrupt(),
                                      {.wholeUnits = model.wholeUnits(),
                                       .gap = gap,
                                       .start = &start,
                                       .onRound = onRound,
                                       .wideGap = tolerance});

    Status status = solution.relativeGap() <= tolerance ? Status::Converged : Status::Stalled;
    if (solution.relativeGap() > threshold && !run.hasIterationsLeft())
        status = Status::IterationLimit;
    return run.finish(status,
                      {{std::move(solution.plan)}, {exactEstimate(solution.cost, options.confidence)}});
}

} // namespace stochtrans
