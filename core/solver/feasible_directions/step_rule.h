#pragma once

#include "core/model/delivery_cost.h"
#include "core/solver/feasible_directions/projection.h"

#include <span>
#include <vector>

namespace stochtrans {

struct Step {
    std::vector<double> lengths; ///< rho, for each supplier.
    double nominal = 0;          ///< rho-hat: the length before any bound cut it.
};

/// The paper's step: one length for all suppliers, `nominal` or up to the first bound.
[[nodiscard]] Step plainStep(const Projection& projection, double nominal);

/// The step to the bottom of a model that has the sampled slope and the curvature of `costs`, shortened by
/// `damping`. Each supplier stops at its own first bound.
[[nodiscard]] Step curvatureStep(const Projection& projection, std::span<const DeliveryCost> costs,
                                 std::span<const double> delivered, double damping);

void applyStep(const Projection& projection, const Step& step, Plan& plan);

} // namespace stochtrans
