#pragma once

#include "core/model/instance.h"
#include "core/project/shared_limits.h"
#include "core/solver/flow/plain_flow.h"
#include "core/solver/joint_flows.h"

#include <span>
#include <vector>

namespace stochtrans {

/// One product under shared limits.
struct ProductFlow {
    PlainFlow plain;
    bool isWhole = false;
    double load = 1; ///< Of one unit of its plain form.

    [[nodiscard]] const Network& network() const { return plain.network(); }
    [[nodiscard]] const std::vector<DeliveryCost>& costs() const { return plain.costs(); }
    /// Where units are whole, a fraction costs what a mix of its two neighbours does. That is more than its
    /// own cost, and so gives a closer bound.
    [[nodiscard]] double relaxedCost(int consumer, double delivered) const;
    [[nodiscard]] double relaxedCost(const Plan& plan) const;
    /// The delivery at which that cost, plus `price` for each unit, is least.
    [[nodiscard]] double bestDelivery(int consumer, double price, double most) const;
};

/// The plain flow problems of all products, and the room that their minimums leave on the limits. All plans
/// here are in the plain form.
struct SharedFlows {
    enum class Aim {
        LeastCost,
        AnyPlan, ///< Without any cost, which leaves only the question whether a plan exists.
    };

    /// Where all demand is to be met, that takes the place of the `costs`.
    SharedFlows(const Instance& instance, const JointCosts& costs, bool wholeUnits, Aim aim);

    [[nodiscard]] int size() const { return static_cast<int>(products.size()); }
    [[nodiscard]] std::vector<double> loads(std::span<const Plan> plans) const;
    [[nodiscard]] double relaxedCost(std::span<const Plan> plans) const;
    /// How far a load is over a limit, beyond round-off.
    [[nodiscard]] double excess(int limit, double load) const;
    /// A product's network, with each route dearer by the prices of the limits on it.
    [[nodiscard]] Network priced(int product, std::span<const double> prices) const;

    std::span<const Limit> limits;
    LimitIndex index;
    std::vector<ProductFlow> products;
    std::vector<double> rooms;
    /// Where all demand is to be met: more than it can cost to make room for a unit of load...
    double dearestRerouting = 0;
    /// ...and what a unit that misses its demand is charged, which outweighs that. Otherwise both are zero.
    double unmetPenalty = 0;
    /// The most that a unit of load is worth to any one consumer or route.
    double steepestPrice = 0;
};

} // namespace stochtrans
