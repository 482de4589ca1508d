#pragma once

#include "core/sampling/slope_sample.h"

#include <span>
#include <vector>

namespace stochtrans {

/// Separable costs that have the slope of a coupled scenario at one plan.
struct StandIn {
    std::vector<DeliveryCost> costs;
    /// The penalties as sampled, before stiffening and tilting: the best control variate for the cost.
    std::vector<Penalties> effective;
    /// The saving that its optimum would promise from sampling error alone.
    double noise = 0;
};

/// `own` holds the sampled distributions and the uncoupled penalties. A `stiffness` above 1 curves the
/// stand-in more, which shortens the step to its optimum.
[[nodiscard]] StandIn fitStandIn(std::span<const DeliveryCost> own, std::span<const double> delivered,
                                 const SlopeSample& sample, double stiffness);

} // namespace stochtrans
