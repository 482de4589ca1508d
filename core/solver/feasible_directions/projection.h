#pragma once

#include "core/model/network.h"

#include <span>
#include <vector>

namespace stochtrans {

/// A variable of one supplier: a route, or its kept stock.
struct Column {
    int consumer = 0; ///< Meaningless when the yield is zero, as it is for kept stock.
    double yield = 0;
    double amount = 0;   ///< Above the minimum...
    double capacity = 0; ///< ...as this is.
    double gradient = 0;
    double minimum = 0;
    double direction = 0; ///< d: the plan moves by -step * d.
    bool isFree = false;  ///< Whether the projection lets it move.
};

/// The gradient, projected on the epsilon-feasible directions. The projection splits by supplier.
struct Projection {
    std::vector<std::vector<Column>> suppliers;
    double epsilon = 0;
    /// What would be saved by moving the columns that epsilon holds still all the way to their bounds.
    double heldBack = 0;

    /// By how much each delivery falls in a step of this length.
    [[nodiscard]] std::vector<double> deliveryChange(int consumerCount, double length) const;
};

/// The paper's Steps 2.1 and 2.2.
/// The gradient of a route is its mean cost plus its yield times the slope in its consumer's delivery.
/// `margin` and `step` are the paper's epsilon-hat and rho-hat.
[[nodiscard]] Projection project(const Network& network, const Plan& plan, std::span<const double> slopes,
                                 double margin, double step);

/// The paper's start (equation 17), the plan that is cheapest at mean costs: each supplier fills its cheapest
/// columns.
[[nodiscard]] Plan cheapestPlan(const Network& network);

} // namespace stochtrans
