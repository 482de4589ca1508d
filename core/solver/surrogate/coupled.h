#pragma once

#include "core/solver/joint_flows.h"
#include "core/solver/run.h"

namespace stochtrans {

struct CoupledResult {
    Result result;
    JointCosts standIn; ///< Separable costs that have the true slopes at its plans.
};

/// The surrogate method where a product has no closed form: a local optimum, by solving one separable
/// stand-in after another. It starts near the `hints`, if each is a plan of its product.
[[nodiscard]] CoupledResult solveCoupled(const JointFlows& flows, Run& run, const Plans& hints);

} // namespace stochtrans
