#include "core/solver/products/solve_model.h"

#include "core/random/moments.h"
#include "core/sampling/cost_sample.h"
#include "core/solver/feasible_directions/feasible_directions.h"
#include "core/solver/solve_flow.h"
#include "core/solver/surrogate/surrogate.h"
#include "core/support/parallel.h"

namespace stochtrans {
namespace {

/// The price of a plan that was stopped before it had one, from as many draws as a moment allows.
Estimate hastyPrice(const Model& model, const Plan& plan)
{
    const SolverOptions& options = model.options();
    if (const std::optional<double> exact = model.exactCost(plan))
        return exactEstimate(*exact, options.confidence);
    const std::int64_t samples = model.consumerCount() > 200 ? 4 : batchSize;
    return sampleCost(model, {{options.seed, Purpose::Pricing}, samples}, plan, {})
        .estimate(options.confidence);
}

/// Ends an interrupted run with the best plan that it knows.
Result finishEarly(const Model& model, Run& run)
{
    const Result& last = run.soFar();
    const Status status = run.interrupt().stopped() ? Status::Stopped : Status::TimeLimit;
    if (last.plan.empty())
        throw InputError(
            "The run ended before it had found a plan in whole units that meets every service level.");
    // The search of a coupled scenario runs through fractional plans.
    const bool isFractional = model.wholeUnits() && !model.admits(last.plan);
    if (const auto& held = run.held()) {
        const bool isOvertaken = !isFractional && run.isPriced() &&
                                 last.iterations.size() > held->iterations &&
                                 last.expectedCost.upper < held->cost.lower;
        if (!isOvertaken)
            return run.finish(status, held->plan, held->cost);
    }
    if (isFractional)
        run.moveTo(nearestPlan(model.network(), model.ownCosts(), last.plan, {},
                               {.wholeUnits = true, .effort = WholeEffort::Rounding}));
    return run.finish(status, last.plan, run.isPriced() ? last.expectedCost : hastyPrice(model, last.plan));
}

Result runMethod(const Model& model, Run& run)
{
    try {
        if (run.options().method == Method::FeasibleDirections)
            return solveByFeasibleDirections(model, run);
        return solveBySurrogate(model, run);
    } catch (const Interrupted&) {
        return finishEarly(model, run);
    }
}

} // namespace

Result solve(const Model& model, const SolveControl& control, const Overrides& overrides)
{
    SolverOptions options = model.options();
    // The paper's method follows the slopes of the penalties, and so cannot do without them.
    options.method = model.meetsDemand() ? Method::Surrogate : overrides.method.value_or(options.method);
    Run run(options, control, overrides.deadline);
    Result result;
    withThreads(control.threads, [&] { result = runMethod(model, run); });
    return result;
}

} // namespace stochtrans
