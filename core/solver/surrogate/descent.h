#pragma once

#include "core/model/delivery_cost.h"
#include "core/sampling/simulation.h"
#include "core/solver/run.h"

#include <vector>

namespace stochtrans {

struct LocalOptimum {
    Plan plan; ///< Free of dust, or in whole units.
    Status status = Status::Converged;
    std::vector<DeliveryCost> control; ///< The best control variate for its cost.
    double negligible = 0;             ///< A saving too small to go on for.
    bool hasWideGap = false;           ///< Whether its whole units are not proven within the tolerance.
};

/// Solves one separable stand-in after another, from a feasible start. `own` holds the uncoupled costs; a
/// delivery whose floor meets its ceiling stays where it is. The run must have an iteration left.
[[nodiscard]] LocalOptimum descend(const Model& model, Run& run, const std::vector<DeliveryCost>& own,
                                   Plan start);

} // namespace stochtrans
