#pragma once

#include "core/model/network.h"
#include "core/project/plan.h"
#include "core/random/distribution.h"

#include <span>
#include <vector>

namespace stochtrans {

/// The expected cost of a consumer that corrects its gaps alone, as a convex function of its delivery.
struct DeliveryCost {
    DistributionPointer demand;
    Penalties penalties;
    double floor = 0; ///< The least delivery allowed.
    double ceiling = unlimited;

    [[nodiscard]] bool isPinned() const { return floor >= ceiling; }
    /// How far a delivery lies outside the floor and the ceiling, beyond round-off.
    [[nodiscard]] double breach(double delivered) const;
    [[nodiscard]] double operator()(double delivered) const;
    /// From the right.
    [[nodiscard]] double slope(double delivered) const;
    /// The delivery in [floor, most] that minimises the cost plus `price` for each unit.
    [[nodiscard]] double bestDelivery(double price, double most) const;
};

/// The largest size of a penalty.
[[nodiscard]] double steepestPenalty(std::span<const DeliveryCost> costs);
[[nodiscard]] double totalCost(std::span<const DeliveryCost> costs, std::span<const double> delivered);
/// With freight and holding.
[[nodiscard]] double planCost(const Network& network, std::span<const DeliveryCost> costs, const Plan& plan);

} // namespace stochtrans
