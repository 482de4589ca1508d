#include "core/solver/attainable.h"

#include "core/solver/solve_flow.h"

#include <algorithm>

namespace stochtrans {

// A path of rerouting alternates between suppliers and consumers, so it has at most twice as many routes as
// the fewer of them.
double overridingPenalty(const Network& network)
{
    // With yields a path may gain almost nothing. One that gains less than this share of what it moves is let
    // be.
    constexpr double leastGain = 1e-3;
    const double longestPath = 2.0 * (std::min(network.supplierCount(), network.consumerCount()) + 1);
    return 2 * longestPath * (network.largestCost() > 0 ? network.largestCost() : 1) *
           (network.hasYields() ? network.yieldSpread() / leastGain : 1);
}

std::vector<DeliveryCost> demandWishes(const Model& model, double penalty)
{
    const Network& network = model.network();
    // Whole trucks cannot hit a demand, and may pass it. Otherwise nothing is sent just to be rid of it.
    const bool mayPass = needsWholeSearch(network, model.wholeUnits());
    std::vector<DeliveryCost> wishes;
    for (int j = 0; j < model.consumerCount(); ++j) {
        const double lacking = std::max(0.0, model.ownCosts()[j].floor - network.onHand(j));
        const double sent =
            model.wholeUnits() && !mayPass ? network.pack() * packsFor(lacking, network.pack()) : lacking;
        wishes.push_back({certainDemand(network.onHand(j) + sent), {penalty, mayPass ? 0 : penalty}});
    }
    return wishes;
}

std::vector<DeliveryCost> pinnedCosts(const Model& model, const Plan& fullest)
{
    std::vector<DeliveryCost> costs = model.ownCosts();
    const std::vector<DeliveryCost> wishes = demandWishes(model, 0);
    const std::vector<double> delivered = model.network().deliveries(fullest);
    const bool mayPass = needsWholeSearch(model.network(), model.wholeUnits());
    for (std::size_t j = 0; j < costs.size(); ++j) {
        const double wanted = wishes[j].demand->mean();
        const bool isForced =
            !mayPass && delivered[j] > wanted * (1 + 1e-9); // By the minimums of its routes.
        costs[j].floor = isForced ? delivered[j] : std::min(wanted, delivered[j]);
        costs[j].ceiling = mayPass ? unlimited : costs[j].floor;
    }
    return costs;
}

std::vector<DeliveryCost> attainableCosts(const Model& model, const Interrupt& interrupt,
                                          const RoundWatcher& onRound)
{
    if (!model.meetsDemand())
        return model.ownCosts();

    const Network& network = model.network();
    return pinnedCosts(model, solveFlow(network, demandWishes(model, overridingPenalty(network)), interrupt,
                                        {.wholeUnits = model.wholeUnits(), .onRound = onRound})
                                  .plan);
}

} // namespace stochtrans
