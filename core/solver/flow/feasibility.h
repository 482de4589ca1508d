#pragma once

#include "core/model/network.h"
#include "core/solver/flow/cost_curve.h"

#include <stochtrans/validation.h>

#include <span>

namespace stochtrans {

/// It is proven that no plan exists.
struct NoPlan : InputError {
    using InputError::InputError;
};

/// The search gave up, on round-off or on its budget. A plan may still exist, so this proves nothing.
struct NoPlanFound : InputError {
    using InputError::InputError;
};

/// Throws NoPlan unless some plan ships all that it must and meets every floor. The problems name each
/// supplier or consumer that is left wanting by the plan that comes nearest, and by how much.
void requireFeasible(const Network& network, std::span<const CostCurve> curves, const Plan& start);

} // namespace stochtrans
