#pragma once

#include "core/model/network.h"
#include "core/solver/flow/cost_curve.h"

#include <span>

namespace stochtrans {

/// A plan within stocks and capacities: `hint` cut down to fit, or without one, each consumer in turn served
/// from its cheapest suppliers.
[[nodiscard]] Plan startingPlan(const Network& network, std::span<const CostCurve> curves, const Plan* hint,
                                bool wholeUnits);

} // namespace stochtrans
