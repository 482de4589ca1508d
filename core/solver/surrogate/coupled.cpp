#include "core/solver/surrogate/coupled.h"

#include "core/project/fields.h"
#include "core/random/moments.h"
#include "core/solver/precision.h"
#include "core/solver/surrogate/descent.h"
#include "core/solver/surrogate/neighbour_search.h"

#include <algorithm>
#include <cmath>

namespace stochtrans {

namespace {

/// A start need not be exact.
constexpr double startGap = 1e-4;

/// The optimum without the coupling, or the feasible plans nearest to the caller's.
Plans firstStart(const JointFlows& flows, Run& run, const Plans& hints)
{
    const auto isPlan = [&](const Plan& hint) {
        return flows.model(0).network().fits(hint) &&
               std::ranges::all_of(hint.values(), [](double x) { return isInRange(x, Range::NotNegative); });
    };
    const JointOptions options{.gap = startGap, .onRound = run.follower()};
    return !hints.empty() && std::ranges::all_of(hints, isPlan)
               ? flows.nearest(hints, run.interrupt(), options)
               : flows.solve(flows.ownCosts(), run.interrupt(), options).plans;
}

/// The uncoupled optimum under randomly scaled shortage penalties, which favours other consumers each time.
Plans laterStart(const JointFlows& flows, const Run& run, std::uint32_t number)
{
    JointCosts costs = flows.ownCosts();
    Table scores(flows.model(0).consumerCount(), batchSize);
    Stream{run.options().seed, Purpose::Starts, number}.fillNormal(0, scores);
    for (int product = 0; product < flows.size(); ++product)
        for (int j = 0; j < scores.rows(); ++j) {
            Penalties& penalties = costs[product][j].penalties;
            penalties.shortage = std::max(penalties.shortage * std::exp(2 * scores(j, product % batchSize)),
                                          -penalties.surplus);
        }
    return flows.solve(costs, run.interrupt(), {.gap = startGap}).plans;
}

/// With the discrete deliveries held, the cost is smooth in the others.
void settleContinuous(const JointFlows& flows, Run& run, LocalOptimum& found)
{
    JointCosts costs = flows.ownCosts();
    bool canMove = false;
    for (int product = 0; product < flows.size(); ++product) {
        const Model& model = flows.model(product);
        for (int j = 0; const double delivered : model.network().deliveries(found.plans[product])) {
            DeliveryCost& cost = costs[product][j++];
            if (model.hasDips() && cost.demand->support() != Support::Continuous)
                cost.floor = cost.ceiling = delivered;
            canMove = canMove || !cost.isPinned();
        }
    }
    if (!run.hasIterationsLeft() || !canMove)
        return;
    LocalOptimum settled = descend(flows, run, costs, found.plans);
    found.plans = std::move(settled.plans);
    found.status = settled.status;
}

LocalOptimum localOptimum(const JointFlows& flows, Run& run, const Plans& start)
{
    LocalOptimum found = descend(flows, run, flows.ownCosts(), start);
    if (found.status == Status::IterationLimit)
        return found;
    bool isSettled = searchNeighbours(flows, run, commonDraws(run), found);
    if (!flows.hasDips())
        return found;
    found.status = Status::Converged;
    if (!flows.wholeUnits()) {
        settleContinuous(flows, run, found);
        isSettled = isSettled && searchNeighbours(flows, run, commonDraws(run), found);
    }
    found.status = isSettled ? found.status : Status::Stalled;
    return found;
}

/// For a run that is cut short during a later start.
void holdBest(const JointFlows& flows, Run& run, const LocalOptimum& best)
{
    const Sampling fresh = run.sampling(Purpose::Pricing, 0, pilotSamples(run.options()));
    Standing standing{best.plans};
    for (int product = 0; product < flows.size(); ++product)
        standing.costs.push_back(
            sampleCost(flows.model(product), fresh, best.plans[product], {.control = best.control[product]})
                .estimate(run.options().confidence));
    run.hold(std::move(standing));
}

bool isCheaper(const JointFlows& flows, Run& run, const LocalOptimum& rival, const LocalOptimum& best)
{
    double change = 0;
    for (int product = 0; product < flows.size(); ++product)
        change += sampleCostChange(flows.model(product), commonDraws(run), best.plans[product],
                                   rival.plans[product], {.control = best.control[product]})
                      .mean();
    return change < 0;
}

} // namespace

CoupledResult solveCoupled(const JointFlows& flows, Run& run, const Plans& hints)
{
    LocalOptimum best = localOptimum(flows, run, firstStart(flows, run, hints));
    if (run.options().starts > 1)
        holdBest(flows, run, best);
    for (std::uint32_t start = 1; start < run.options().starts && run.hasIterationsLeft(); ++start)
        if (LocalOptimum rival = localOptimum(flows, run, laterStart(flows, run, start));
            isCheaper(flows, run, rival, best)) {
            best = std::move(rival);
            holdBest(flows, run, best);
        }

    std::vector<std::optional<Pricing>> pricings(flows.size());
    for (int product = 0; product < flows.size(); ++product)
        if (!flows.model(product).hasClosedForm())
            pricings[product] = {.control = best.control[product]};
    const Status status = best.status == Status::Converged && best.hasWideGap ? Status::Stalled : best.status;
    Result result = finishOnFreshDraws(run, status, flows, best.plans, pricings);
    return {std::move(result), std::move(best.standIn)};
}

} // namespace stochtrans
