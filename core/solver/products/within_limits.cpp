#include "core/solver/products/within_limits.h"

#include "core/project/plan.h"
#include "core/random/moments.h"
#include "core/solver/early_end.h"
#include "core/solver/precision.h"
#include "core/solver/products/limited_flows.h"
#include "core/solver/surrogate/coupled.h"

#include <algorithm>

namespace stochtrans {

namespace {

using LimitValues = std::vector<std::optional<double>>;

Result withLoads(const Instance& instance, Result total, const LimitValues& values = {})
{
    for (const double load : instance.loads(plansOf(total)))
        total.limits.push_back(
            {withoutRoundOff(load), values.empty() ? std::nullopt : values[total.limits.size()]});
    // Separable products come here only if limits bind.
    total.limitsBind =
        instance.hasClosedForm() ||
        !std::ranges::equal(total.limits, instance.limits(), [](const LimitUse& use, const Limit& limit) {
            return use.load < limit.load * (1 - planRoundOff);
        });
    return total;
}

/// Runs a method, which may be cut short, and shows the loads of each iteration to the caller.
template <typename Method>
Result watched(const Instance& instance, Run& run, const InstanceControl& control, Method method)
{
    if (control.onPlans)
        run.reportTo(
            [&](const Standing& standing) { control.onPlans(withLoads(instance, resultOf(standing))); });
    const LimitedFlows flows(instance);
    try {
        return method(flows);
    } catch (const Interrupted&) {
        return withLoads(instance, finishEarly(flows, run, "that keeps to every limit"));
    }
}

} // namespace

Result solveWithinLimits(const Instance& instance, const Plans& alone, Run& run,
                         const InstanceControl& control)
{
    return watched(instance, run, control, [&](const LimitedFlows& flows) {
        const auto priced = [&](const Plans& plans) {
            Standing standing{plans};
            for (int product = 0; product < flows.size(); ++product)
                standing.costs.push_back(
                    exactEstimate(flows.model(product).exactCost(plans[product]).value_or(missing),
                                  run.options().confidence));
            return standing;
        };
        const double tolerance = toleratedGap(run.options());
        JointOptions options{.wholeUnits = true, .starts = alone, .wideGap = tolerance};
        const double threshold =
            flows.wholeUnits() || instance.outline().meetDemand ? tolerance : flows.aimedGap(options);
        options.onRound = [&](const JointSolution& round) {
            run.record({.lowerBound = round.cost - round.gap, .test = {round.relativeGap(), threshold}},
                       priced(round.plans));
            return run.hasIterationsLeft();
        };
        const auto [solution, isSettled, values] = flows.solveBinding(
            flows.ownCosts(), run.interrupt(), options,
            control.valuesLimits ? LimitedFlows::Valuing::With : LimitedFlows::Valuing::Without);
        const Status status = solution.relativeGap() <= tolerance && (isSettled || flows.wholeUnits())
                                  ? Status::Converged
                              : run.hasIterationsLeft() ? Status::Stalled
                                                        : Status::IterationLimit;
        Result total = withLoads(instance, run.finish(status, priced(solution.plans)), values);
        total.lowerBound = solution.cost - solution.gap;
        return total;
    });
}

Result solveLinkedWithinLimits(const Instance& instance, Run& run, const InstanceControl& control)
{
    return watched(instance, run, control, [&](const LimitedFlows& flows) {
        auto [total, standIn] = solveCoupled(
            flows, run, control.starts.empty() && flows.size() == 1 ? Plans{run.start()} : control.starts);
        const Plans plans = plansOf(total);
        LimitValues values;
        std::optional<bool> binds;
        // The plans are found, so whatever cuts the rest short costs only the values of the limits.
        try {
            const Plans alone =
                flows.JointFlows::solve(standIn, run.interrupt(), {.wholeUnits = true, .starts = plans})
                    .plans;
            binds = !flows.fitTogether(alone);
            if (control.valuesLimits && total.status <= Status::Stalled)
                values = *binds ? flows
                                      .solveBinding(standIn, run.interrupt(), {.starts = alone},
                                                    LimitedFlows::Valuing::With)
                                      .values
                                : LimitValues(instance.limits().size(), 0.0);
        } catch (const Interrupted&) {
            values.clear();
        } catch (const NoPlanFound&) {
            values.clear();
        }
        Result result = withLoads(instance, std::move(total), values);
        result.limitsBind = binds.value_or(result.limitsBind);
        return result;
    });
}

} // namespace stochtrans
