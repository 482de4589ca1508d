#pragma once

// What follows from a product and a plan without any knowledge of demand.

#include "core/project/product_view.h"

#include <stochtrans/validation.h>

namespace stochtrans {

/// Plans come back from spreadsheets with about this many digits.
inline constexpr double planRoundOff = 1e-6;

/// As it is listed, which may be `closedRoute` or `byDistance`.
[[nodiscard]] inline double listedCost(const ProductView& product, int supplier, int consumer)
{
    return product.matrix(&Tables::cost).table(supplier, consumer);
}
[[nodiscard]] inline bool isOpen(const ProductView& product, int supplier, int consumer)
{
    return listedCost(product, supplier, consumer) != closedRoute;
}
[[nodiscard]] double yieldOf(const ProductView& product, int supplier, int consumer);
/// With any lock. Zero for a closed route.
[[nodiscard]] double capacityOf(const ProductView& product, int supplier, int consumer);
/// A lock takes its place.
[[nodiscard]] double minimumOf(const ProductView& product, int supplier, int consumer);
/// Whether it has a table of minimums or of locks.
[[nodiscard]] bool hasMinimums(const ProductView& product);
/// Whether a lock, or a minimum that equals the capacity, leaves the route no choice.
[[nodiscard]] bool isLocked(const ProductView& product, int supplier, int consumer);
/// Whether the route is locked, and at this quantity.
[[nodiscard]] bool keepsLock(const ProductView& product, int supplier, int consumer, double quantity);

struct Lock {
    int supplier = 0;
    int consumer = 0;
    std::optional<double> quantity = {}; ///< None frees the route.
};
/// The route keeps its capacity, and any minimum that does not lock it. `tables` are all that hold for a
/// product.
void setLock(Tables& tables, const Outline& outline, const Lock& lock);

/// The whole packs that a quantity fills, and those that it needs. Both forgive round-off, as in 0.3 / 0.1.
[[nodiscard]] double packsWithin(double quantity, double pack);
[[nodiscard]] double packsFor(double quantity, double pack);
/// 199.99999999999997 is 200 that has been through some arithmetic.
[[nodiscard]] double withoutRoundOff(double quantity);

[[nodiscard]] inline bool mustShipAll(const Outline& outline, const Supply& supply)
{
    return supply.shipAll && !outline.meetDemand;
}
/// Whether both correction matrices are diagonal, so that each consumer's cost stands alone.
[[nodiscard]] bool isSeparable(const ProductView& product);
[[nodiscard]] bool hasStockOnHand(const ProductView& product);
[[nodiscard]] double totalStock(const ProductView& product);

/// The cost of one unit of gap at a consumer that corrects it alone.
struct Penalties {
    double shortage = 0;
    double surplus = 0;

    /// By how much the slope of the cost rises where delivery passes demand.
    [[nodiscard]] double kink() const { return shortage + surplus; }
    [[nodiscard]] double cost(double gap) const { return kink() * (gap > 0 ? gap : 0) - surplus * gap; }
};
[[nodiscard]] std::vector<Penalties> ownPenalties(const ProductView& product);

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
/// Without the stock on hand.
[[nodiscard]] std::vector<double> deliveries(const ProductView& product, const Plan& plan);
[[nodiscard]] double shipped(const Plan& plan, int supplier);

/// A plan laid out for other suppliers and consumers, which are matched by name.
[[nodiscard]] Plan carryOver(const Outline& from, const Plan& plan, const Outline& to);

} // namespace stochtrans
