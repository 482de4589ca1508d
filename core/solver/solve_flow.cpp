#include "core/solver/solve_flow.h"

#include "core/solver/whole/whole_search.h"

#include <cmath>

namespace stochtrans {

FlowSolution solveFlow(const Network& network, std::span<const DeliveryCost> costs,
                       const Interrupt& interrupt, const FlowOptions& options)
{
    return needsWholeSearch(network, options.wholeUnits)
               ? solveInPlainForm(solveWholeWithYields, network, costs, interrupt, options)
               : solveBySimplex(network, costs, interrupt, options);
}

Plan nearestPlan(const Network& network, std::vector<DeliveryCost> costs, const Plan& plan,
                 const Interrupt& interrupt, FlowOptions options)
{
    const std::vector<double> wanted = network.deliveries(plan);
    for (std::size_t j = 0; j < wanted.size(); ++j) {
        const double steep = 10 * (costs[j].penalties.shortage + std::abs(costs[j].penalties.surplus));
        if (wanted[j] > 0)
            costs[j] = {certainDemand(wanted[j]), {steep, steep}, costs[j].floor};
    }
    options.start = &plan;
    return solveFlow(network, costs, interrupt, options).plan;
}

} // namespace stochtrans
