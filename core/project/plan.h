#pragma once

// What follows from a scenario and a plan without any knowledge of demand.

#include <stochtrans/scenario.h>
#include <stochtrans/validation.h>

#include <algorithm>
#include <cmath>
#include <optional>
#include <vector>

namespace stochtrans {

/// Plans come back from spreadsheets with about this many digits.
inline constexpr double planRoundOff = 1e-6;

[[nodiscard]] inline bool isOpen(const Scenario& scenario, int supplier, int consumer)
{
    return scenario.routes.cost(supplier, consumer) != closedRoute;
}

[[nodiscard]] inline double yieldOf(const Scenario& scenario, int supplier, int consumer)
{
    return scenario.routes.yield.empty() ? 1 : scenario.routes.yield(supplier, consumer);
}

/// With any lock. Zero for a closed route.
[[nodiscard]] double capacityOf(const Scenario& scenario, int supplier, int consumer);
/// With any lock.
[[nodiscard]] double minimumOf(const Scenario& scenario, int supplier, int consumer);

/// Whether a lock, or a minimum that equals the capacity, leaves the route no choice.
[[nodiscard]] bool isLocked(const Scenario& scenario, int supplier, int consumer);
/// Whether the route is locked, and at this quantity.
[[nodiscard]] bool keepsLock(const Scenario& scenario, int supplier, int consumer, double quantity);
/// Locks a route at a quantity, or frees it. It keeps its capacity, and any minimum that does not lock it.
void setLock(Scenario& scenario, int supplier, int consumer, std::optional<double> quantity);

/// What every shipment is a multiple of: the pack, or 1 in whole units. None where any quantity will do.
[[nodiscard]] inline std::optional<double> packOf(const Scenario& scenario)
{
    return scenario.pack || !scenario.wholeUnits ? scenario.pack : 1;
}

/// The whole packs that a quantity fills, and those that it needs. Both forgive round-off, as in 0.3 / 0.1.
[[nodiscard]] double packsWithin(double quantity, double pack);
[[nodiscard]] double packsFor(double quantity, double pack);

/// 199.99999999999997 is 200 that has been through some arithmetic.
[[nodiscard]] double withoutRoundOff(double quantity);

[[nodiscard]] inline bool mustShipAll(const Scenario& scenario, const Supplier& supplier)
{
    return supplier.shipAll && !scenario.meetDemand;
}

/// Whether both correction matrices are diagonal, so that each consumer's cost stands alone.
[[nodiscard]] bool isSeparable(const Scenario& scenario);
[[nodiscard]] bool hasStockOnHand(const Scenario& scenario);
[[nodiscard]] double totalStock(const Scenario& scenario);

/// The cost of one unit of gap at a consumer that corrects it alone.
struct Penalties {
    double shortage = 0;
    double surplus = 0;

    /// By how much the slope of the cost rises where delivery passes demand.
    [[nodiscard]] double kink() const { return shortage + surplus; }
    [[nodiscard]] double cost(double gap) const { return kink() * (gap > 0 ? gap : 0) - surplus * gap; }
};
[[nodiscard]] std::vector<Penalties> ownPenalties(const Scenario& scenario);

/// What arrives at each consumer, where `yield` takes a supplier and a consumer.
template <typename Yield>
[[nodiscard]] std::vector<double> deliveriesWith(const Plan& plan, Yield yield)
{
    std::vector<double> delivered(plan.columns());
    for (int i = 0; i < plan.rows(); ++i)
        for (int j = 0; j < plan.columns(); ++j)
            if (plan(i, j) != 0)
                delivered[j] += yield(i, j) * plan(i, j);
    return delivered;
}
[[nodiscard]] std::vector<double> deliveries(const Scenario& scenario, const Plan& plan);
/// What each consumer has to meet its demand with: its delivery and its stock on hand.
[[nodiscard]] std::vector<double> available(const Scenario& scenario, const Plan& plan);
[[nodiscard]] double shipped(const Plan& plan, int supplier);

/// What keeps a plan from being priced (errors), and the rules that it breaks though it can be (warnings).
[[nodiscard]] std::vector<Problem> checkPlan(const Scenario& scenario, const Plan& plan);

/// The plan of one scenario laid out for another, matching suppliers and consumers by name.
[[nodiscard]] Plan carryOver(const Scenario& from, const Plan& plan, const Scenario& to);

} // namespace stochtrans
