#pragma once

#include "core/solver/flow/cost_curve.h"
#include "core/solver/flow/network.h"

#include <span>

namespace stochtrans {

/// Throws InputError unless some plan ships all that it must and meets every floor. The problems name each
/// supplier or consumer that is left wanting by the plan that comes nearest, and by how much.
void requireFeasible(const Scenario& scenario, Network network, std::span<const CostCurve> curves,
                     const Plan& start);

} // namespace stochtrans
