#include "core/scenario/fields.h"
#include "core/solver/flow/flow_solver.h"
#include "core/solver/precision.h"
#include "core/solver/surrogate/descent.h"
#include "core/solver/surrogate/neighbour_search.h"
#include "core/solver/surrogate/surrogate.h"

#include <algorithm>
#include <cmath>

namespace stochtrans {
namespace {

/// A start need not be exact.
constexpr double startGap = 1e-4;

/// The optimum without the coupling, or the feasible plan nearest to the caller's.
Plan firstStart(const Scenario& scenario, const std::vector<DeliveryCost>& costs, const Plan& hint)
{
    const bool hasHint = fits(scenario, hint) && std::ranges::all_of(hint.values(), [](double x) {
                             return isInRange(x, Range::NotNegative);
                         });
    return hasHint ? nearestPlan(scenario, costs, hint, {.gap = startGap})
                   : solveFlow(scenario, costs, {.gap = startGap}).plan;
}

/// The uncoupled optimum under randomly scaled shortage penalties, which favours other consumers each time.
Plan laterStart(const Scenario& scenario, std::vector<DeliveryCost> costs, std::uint32_t number)
{
    Table scores(scenario.consumerCount(), batchSize);
    Stream{scenario.solver.seed, Purpose::Starts, number}.fillNormal(0, scores);
    for (int j = 0; j < scenario.consumerCount(); ++j) {
        Penalties& penalties = costs[j].penalties;
        penalties.shortage = std::max(penalties.shortage * std::exp(2 * scores(j, 0)), -penalties.surplus);
    }
    return solveFlow(scenario, costs, {.gap = startGap}).plan;
}

Sampling commonDraws(const Run& run)
{
    return {
        {run.options().seed, Purpose::Comparison}, allowedSamples(run.options(), 20'000), {run.interrupt()}};
}

/// With the discrete deliveries held, the cost is smooth in the others.
void settleContinuous(const Recourse& recourse, Run& run, std::vector<DeliveryCost> costs,
                      LocalOptimum& found)
{
    const std::vector<double> delivered = deliveries(recourse.scenario, found.plan);
    for (std::size_t j = 0; j < costs.size(); ++j)
        if (costs[j].demand->support() != Support::Continuous)
            costs[j].floor = costs[j].ceiling = delivered[j];
    if (!run.hasIterationsLeft() || std::ranges::all_of(costs, &DeliveryCost::isPinned))
        return;
    const LocalOptimum settled = descend(recourse, run, costs, found.plan);
    found.plan = settled.plan;
    found.status = settled.status;
}

LocalOptimum localOptimum(const Recourse& recourse, Run& run, const std::vector<DeliveryCost>& own,
                          const Plan& start)
{
    LocalOptimum found = descend(recourse, run, own, start);
    const bool isWhole = recourse.scenario.wholeUnits;
    if (found.status == Status::IterationLimit || (!recourse.hasDips() && !isWhole))
        return found;
    bool isSettled = searchNeighbours(recourse, commonDraws(run), found);
    if (!recourse.hasDips())
        return found;
    found.status = Status::Converged;
    if (!isWhole) {
        settleContinuous(recourse, run, own, found);
        isSettled = isSettled && searchNeighbours(recourse, commonDraws(run), found);
    }
    found.status = isSettled ? found.status : Status::Stalled;
    return found;
}

} // namespace

Result solveCoupled(const Scenario& scenario, Run& run)
{
    const std::vector<DeliveryCost> own = ownDeliveryCosts(scenario);
    const Plan first = firstStart(scenario, own, run.start());
    run.begin(first);
    const Recourse recourse(scenario, run.interrupt());
    LocalOptimum best = localOptimum(recourse, run, own, first);
    for (std::uint32_t start = 1; start < run.options().starts && run.hasIterationsLeft(); ++start) {
        LocalOptimum rival = localOptimum(recourse, run, own, laterStart(scenario, own, start));
        if (sampleCostChange(recourse, commonDraws(run), best.plan, rival.plan, {.control = best.control})
                .mean() < 0)
            best = std::move(rival);
    }
    return finishOnFreshDraws(run, best.status, recourse, best.plan, {.control = best.control});
}

} // namespace stochtrans
