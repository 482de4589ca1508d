#pragma once

#include "core/model/delivery_cost.h"

#include <vector>

namespace stochtrans {

/// The deliveries between which a consumer's cost is taken as straight, from its floor up. They are exact for
/// discrete demand. Any other is cut at `pieces` quantiles, and again wherever a straight line would
/// overstate the cost, as in a tail that a high penalty reaches. `freight` is the least cost of delivering a
/// unit.
[[nodiscard]] std::vector<double> breakpoints(const DeliveryCost& cost, double freight, int pieces,
                                              bool wholeDeliveries);

} // namespace stochtrans
