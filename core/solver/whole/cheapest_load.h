#pragma once

#include "core/model/delivery_cost.h"

#include <optional>
#include <span>
#include <vector>

namespace stochtrans {

/// All the whole shipments that one consumer receives.
struct Load {
    struct Shipment {
        int supplier = 0;
        double units = 0;

        bool operator==(const Shipment&) const = default;
    };

    int consumer = 0;
    std::vector<Shipment> shipments = {};

    bool operator==(const Load&) const = default;
};

struct LoadSearch {
    std::optional<Load> best = {}; ///< None if no load was found that meets the floor.
    double value = unlimited;      ///< Its cost, with the prices.
    double bound = unlimited; ///< No load has a lower value. It equals `value` unless the search gave up.
};

/// The load of least freight and delivery cost, when each unit also pays its supplier's price and no supplier
/// gives more than its entry in `stocks`. It is a small knapsack problem, solved depth first.
[[nodiscard]] LoadSearch cheapestLoad(const Network& whole, int consumer, const DeliveryCost& cost,
                                      std::span<const double> prices, std::span<const double> stocks);

} // namespace stochtrans
