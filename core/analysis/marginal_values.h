#pragma once

#include "core/model/model.h"
#include "core/support/interrupt.h"

#include <stochtrans/solve.h>

#include <optional>
#include <vector>

namespace stochtrans {

struct RouteValue {
    int supplier = 0;
    int consumer = 0;
    Estimate value;
};

struct ServicePrice {
    int consumer = 0;
    double required = 0; ///< The delivery that the level asks for.
    Estimate perUnit;    ///< The cost of each unit of that.
    Estimate perPoint;   ///< The cost of the level's last percentage point, at that rate.
};

/// Rates of change of the least expected cost. Whole units are relaxed for them, except for the stock of a
/// small separable network.
struct MarginalValues {
    /// The saving from one more unit at each supplier; none where it could be neither shipped nor kept.
    std::vector<std::optional<Estimate>> stock;
    /// The saving from one more unit of capacity on each full route, largest first.
    std::vector<RouteValue> fullRoutes;
    /// By how much, at least, an unused route's cost must fall before it is used; the nearest first.
    std::vector<RouteValue> unusedRoutes;
    std::vector<ServicePrice> serviceLevels; ///< Those that bind.
    /// The saving from one unit less on each route that carries no more than its minimum, largest first.
    std::vector<RouteValue> minimums;
};

/// `plan` is the scenario's optimal plan. For a coupled scenario the prices are those of independent
/// stand-ins fitted at that plan, which gives them intervals.
[[nodiscard]] MarginalValues marginalValues(const Model& model, const Plan& plan,
                                            const Progress& progress = {});

} // namespace stochtrans
