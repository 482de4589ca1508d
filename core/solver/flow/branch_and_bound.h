#pragma once

#include "core/solver/flow/flow_solver.h"

#include <span>

namespace stochtrans {

/// solveFlow() for whole units with yields, where a vertex need not be whole. The relaxation is rounded, and
/// then split on its fractional routes for as long as the budget lasts. On a small network that closes the
/// gap.
[[nodiscard]] FlowSolution solveWholeWithYields(const Network& whole, std::span<const DeliveryCost> costs,
                                                const Interrupt& interrupt, const FlowOptions& options);

} // namespace stochtrans
