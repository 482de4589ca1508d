#pragma once

#include "core/solver/joint_flows.h"
#include "core/solver/run.h"

namespace stochtrans {

struct LocalOptimum {
    Plans plans; ///< Free of dust, or in whole units.
    Status status = Status::Converged;
    JointCosts control;      ///< The best control variate for their cost.
    JointCosts standIn;      ///< The last one.
    double negligible = 0;   ///< A saving too small to go on for.
    bool hasWideGap = false; ///< Whether its whole units are not proven within the tolerance.
};

/// Solves one separable stand-in after another, from a feasible start. `own` holds the uncoupled costs; a
/// delivery whose floor meets its ceiling stays where it is. The run must have an iteration left.
[[nodiscard]] LocalOptimum descend(const JointFlows& flows, Run& run, const JointCosts& own, Plans start);

} // namespace stochtrans
