#include "core/solver/flow/attainable.h"

#include "core/solver/flow/flow_solver.h"

#include <algorithm>
#include <cmath>

namespace stochtrans {
namespace {

/// More than any rerouting that frees one more unit can cost. Such a path alternates between suppliers and
/// consumers, so it has at most twice as many routes as the fewer of them.
double overridingPenalty(const Network& network)
{
    // With yields a path may gain almost nothing. One that gains less than this share of what it moves is let
    // be.
    constexpr double leastGain = 1e-3;
    const double longestPath = 2.0 * (std::min(network.supplierCount(), network.consumerCount()) + 1);
    return 2 * longestPath * (network.largestCost() > 0 ? network.largestCost() : 1) *
           (network.hasYields() ? network.yieldSpread() / leastGain : 1);
}

} // namespace

std::vector<DeliveryCost> attainableCosts(const Model& model, const Interrupt& interrupt,
                                          const std::function<void(const Plan&)>& onPlan)
{
    std::vector<DeliveryCost> costs = model.ownCosts();
    if (!model.meetsDemand())
        return costs;
    const Network& network = model.network();
    // Whole trucks cannot hit a demand, and may pass it. Otherwise nothing is sent just to be rid of it.
    const bool mayPass = needsWholeSearch(network, model.wholeUnits());
    const double penalty = overridingPenalty(network);
    std::vector<DeliveryCost> wishes;
    for (const DeliveryCost& cost : costs) {
        const double wanted =
            model.wholeUnits() && !mayPass ? std::ceil(cost.floor * (1 - 1e-14)) : cost.floor;
        wishes.push_back({certainDemand(wanted), {penalty, mayPass ? 0 : penalty}});
    }
    const auto onRound = [&](const FlowSolution& round) {
        if (onPlan)
            onPlan(round.plan);
        return true;
    };
    const std::vector<double> delivered = network.deliveries(
        solveFlow(network, wishes, interrupt, {.wholeUnits = model.wholeUnits(), .onRound = onRound}).plan);
    for (std::size_t j = 0; j < costs.size(); ++j) {
        costs[j].floor = std::min(wishes[j].demand->mean(), delivered[j]);
        costs[j].ceiling = mayPass ? unlimited : costs[j].floor;
    }
    return costs;
}

} // namespace stochtrans
