#pragma once

#include <stochtrans/scenario.h>

#include <vector>

namespace stochtrans {

/// The suppliers and routes of a scenario, laid out for the simplex: tables are consumers by suppliers.
struct Network {
    /// With `wholeUnits`, stocks and capacities are rounded down.
    Network(const Scenario& scenario, bool wholeUnits);

    [[nodiscard]] int supplierCount() const { return cost.columns(); }
    [[nodiscard]] int consumerCount() const { return cost.rows(); }
    [[nodiscard]] double yield(int supplier, int consumer) const
    {
        return yields.empty() ? 1 : yields(consumer, supplier);
    }
    [[nodiscard]] double capacity(int supplier, int consumer) const
    {
        return capacities.empty() ? unlimited : capacities(consumer, supplier);
    }

    std::vector<Supplier> suppliers;
    Table cost;             ///< closedRoute where a route is closed or has no capacity.
    Table capacities;       ///< Empty when there are none.
    Table yields;           ///< Empty when all are 1.
    double largestCost = 0; ///< In size, of an open route or of holding.
    double yieldSpread = 1; ///< The largest of the yields and their inverses.
};

} // namespace stochtrans
