#pragma once

#include "core/solver/flow/flow_solver.h"

#include <span>

namespace stochtrans {

/// solveFlow() for whole units with yields, where a vertex need not be whole. The fractional optimum is
/// rounded. If that leaves a wide gap, the decomposition by consumer narrows it. Branch and bound then closes
/// it on a small network. `whole` has whole stocks and capacities, and no delivery has a ceiling.
[[nodiscard]] FlowSolution solveWholeWithYields(const Network& whole, std::span<const DeliveryCost> costs,
                                                const Interrupt& interrupt, const FlowOptions& options);

} // namespace stochtrans
