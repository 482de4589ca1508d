#pragma once

#include "core/solver/products/shared_flows.h"

#include <vector>

namespace stochtrans {

/// Turns plans that keep the limits into whole ones that do. Each product in turn gets its exact whole
/// optimum in the room that the others leave it. Empty if that room lets one of them meet no service level or
/// ship all its stock. Throws Interrupted.
[[nodiscard]] std::vector<Plan> roundWithinLimits(const SharedFlows& flows, std::vector<Plan> plans,
                                                  const Interrupt& interrupt);

/// The same for plans that pass the limits, which are first cut back in proportion. It is quick, and not the
/// best.
[[nodiscard]] std::vector<Plan> squeezeIntoLimits(const SharedFlows& flows, std::vector<Plan> plans,
                                                  const Interrupt& interrupt);

} // namespace stochtrans
