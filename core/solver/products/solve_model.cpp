#include "core/solver/products/solve_model.h"

#include "core/random/moments.h"
#include "core/solver/early_end.h"
#include "core/solver/feasible_directions/feasible_directions.h"
#include "core/solver/surrogate/coupled.h"
#include "core/solver/surrogate/separable.h"
#include "core/support/parallel.h"

namespace stochtrans {
namespace {

Result runMethod(const Model& model, Run& run)
{
    const JointFlows flows(model);
    try {
        if (run.options().method == Method::FeasibleDirections)
            return solveByFeasibleDirections(model, run);
        return model.hasClosedForm() ? solveSeparable(model, run)
                                     : solveCoupled(flows, run, {run.start()}).result;
    } catch (const Interrupted&) {
        return finishEarly(flows, run, "in whole units that meets every service level");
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
    result.products.clear();
    return result;
}

} // namespace stochtrans
