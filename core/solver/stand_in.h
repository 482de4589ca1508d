#pragma once

#include "core/solver/local_cost.h"
#include "core/solver/smoothing.h"

#include <span>
#include <vector>

namespace stochtrans {

/// Separable costs that have the slope of a coupled scenario at one plan.
struct StandIn {
    std::vector<DeliveryCost> costs;
    /// The saving that its optimum would promise from sampling error alone...
    double noise = 0;
    double squaredNoises = 0; ///< ...and the sum of the squares of the consumers' parts in that.
};

/// `own` holds the sampled distributions and the uncoupled penalties. A `stiffness` above 1 curves the
/// stand-in more, which shortens the step to its optimum.
[[nodiscard]] StandIn fitStandIn(std::span<const DeliveryCost> own, std::span<const LocalCost> locals,
                                 Terrain terrain, double stiffness);

} // namespace stochtrans
