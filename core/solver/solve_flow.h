#pragma once

#include "core/solver/flow/flow_solver.h"

namespace stochtrans {

/// Without yields, the vertices of a flow problem are whole by themselves.
[[nodiscard]] inline bool needsWholeSearch(const Network& network, bool wholeUnits)
{
    return wholeUnits && network.hasYields();
}

/// Minimises freight, holding and the given delivery costs, with a lower bound from duality. The interrupt is
/// heeded once there is a feasible plan, which has then been given to onRound; or, in whole units with
/// yields, once rounding has failed to give one. Throws NoPlan, which names the cause, or NoPlanFound.
[[nodiscard]] FlowSolution solveFlow(const Network& network, std::span<const DeliveryCost> costs,
                                     const Interrupt& interrupt, const FlowOptions& options = {});

} // namespace stochtrans
