#pragma once

#include "core/solver/feasible_directions/column.h"

#include <span>

namespace stochtrans {

/// The gradient, projected on the epsilon-feasible directions.
struct Projection {
    Columns columns;
    std::vector<double> epsilons; ///< Of each supplier.
};

/// The paper's Steps 2.1 and 2.2. `margin` and `step` are its epsilon-hat and rho-hat.
[[nodiscard]] Projection project(const Network& network, const Plan& plan, std::span<const double> slopes,
                                 double margin, double step);

/// The same where a column leaves a bound only if it is drawn by more than sampling error can explain. Two
/// routes that nearly tie would otherwise both be free by chance, and the test would take their certain
/// difference in cost for a gradient. `errors` are the standard errors of the slopes.
[[nodiscard]] Columns onClearFace(const Projection& projection, std::span<const double> errors);

/// The paper's start (equation 17), the plan that is cheapest at mean costs: each supplier fills its cheapest
/// columns.
[[nodiscard]] Plan cheapestPlan(const Network& network);

} // namespace stochtrans
