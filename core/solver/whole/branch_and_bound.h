#pragma once

#include "core/solver/whole/incumbent.h"

#include <functional>
#include <span>
#include <vector>

namespace stochtrans {

struct RouteRange {
    int supplier = 0;
    int consumer = 0;
    double least = 0;
    double most = unlimited;
};

/// The plans that keep to all of these ranges.
using Branch = std::vector<RouteRange>;

/// The fractional optimum within a branch. Throws as solveBySimplex() does.
[[nodiscard]] FlowSolution relax(Network whole, std::span<const DeliveryCost> costs, const Branch& branch,
                                 const Interrupt& interrupt, const FlowOptions& options);

/// Splits the root's relaxation on its fractional routes, the branch with the least bound first, and rounds
/// each relaxation for the incumbent. A branch is dropped only if `relaxation` throws NoPlan; one that fails
/// in another way keeps its parent's bound.
void branchAndBound(Incumbent& incumbent, const FlowSolution& root, int mostRelaxations,
                    const std::function<FlowSolution(const Branch&)>& relaxation);

} // namespace stochtrans
