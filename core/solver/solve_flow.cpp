#include "core/solver/solve_flow.h"

#include "core/solver/whole/whole_search.h"

namespace stochtrans {

FlowSolution solveFlow(const Network& network, std::span<const DeliveryCost> costs,
                       const Interrupt& interrupt, const FlowOptions& options)
{
    return needsWholeSearch(network, options.wholeUnits)
               ? solveInPlainForm(solveWholeWithYields, network, costs, interrupt, options)
               : solveBySimplex(network, costs, interrupt, options);
}

} // namespace stochtrans
