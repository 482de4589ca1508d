#pragma once

#include "core/solver/feasible_directions/column.h"
#include "core/support/interrupt.h"

#include <span>
#include <vector>

namespace stochtrans {

/// The cost of the second stage near a plan, as a quadratic function of the deliveries.
struct Quadratic {
    std::vector<double> slopes;
    std::vector<double> shifts; ///< The changes of the deliveries at which it has those slopes.
    Table compliance = {};      ///< The inverse of the Hessian H.
};

struct ScaledOutcome {
    double saving = 0; ///< Of a step of length 1, if there are no shifts.
    int rounds = 0;    ///< The number of faces that were tried.
};

/// The paper's Step 2.2 in the measure of the cost's curvature. It projects the gradient as that will be at
/// the end of the step. Without shifts, the direction d thus minimises
///
///     -gradient . d + falls' H falls / 2 + sum of d^2 / (2 weight),   with x - d feasible.
///
/// A move that changes deliveries gets Newton's length, and one that only changes routes gets the weight.
/// `ends` is a guess at the slopes after the step, and is replaced by them.  Throws Interrupted.
ScaledOutcome projectScaled(Columns& columns, const Quadratic& cost, std::vector<double>& ends,
                            const Interrupt& interrupt);

} // namespace stochtrans
