#include "core/random/moments.h"
#include "core/recourse/cost_sample.h"
#include "core/solver/feasible_directions/feasible_directions.h"
#include "core/solver/flow/flow_solver.h"
#include "core/solver/surrogate/surrogate.h"
#include "core/support/parallel.h"
#include "core/validation/validate.h"

#include <stochtrans/solve.h>

namespace stochtrans {
namespace {

/// The price of a plan that was stopped before it had one, from as many draws as a moment allows.
Estimate hastyPrice(const Scenario& scenario, const Plan& plan)
{
    const SolverOptions& options = scenario.solver;
    if (isSeparable(scenario))
        return exactEstimate(planCost(scenario, ownDeliveryCosts(scenario), plan), options.confidence);
    const Recourse recourse(scenario);
    const std::int64_t samples = scenario.consumerCount() > 200 ? 4 : batchSize;
    return sampleCost(recourse, {{options.seed, Purpose::Pricing}, samples}, plan, {})
        .estimate(options.confidence);
}

Result runMethod(const Scenario& scenario, Run& run)
{
    try {
        if (scenario.solver.method == Method::FeasibleDirections)
            return solveByFeasibleDirections(scenario, run);
        return isSeparable(scenario) ? solveSeparable(scenario, run) : solveCoupled(scenario, run);
    } catch (const Interrupted&) {
        const Result& last = run.soFar();
        const Status status = run.interrupt().stopped() ? Status::Stopped : Status::TimeLimit;
        if (scenario.wholeUnits && !isSeparable(scenario)) {
            // The search of a coupled scenario runs through fractional plans.
            const Plan whole = nearestPlan(scenario, ownDeliveryCosts(scenario), last.plan,
                                           {.wholeUnits = true, .mostBranches = 20});
            return run.finish(status, whole, hastyPrice(scenario, whole));
        }
        return run.finish(status, last.plan,
                          last.iterations.empty() ? hastyPrice(scenario, last.plan) : last.expectedCost);
    }
}

} // namespace

Result solve(const Scenario& scenario, const SolveControl& control)
{
    throwErrors(validate(scenario));
    Result result;
    withThreads(control.threads, [&] {
        Run run(scenario.solver, control);
        result = runMethod(scenario, run);
    });
    return result;
}

} // namespace stochtrans
