#pragma once

#include "core/model/instance.h"

#include <stochtrans/solve.h>
#include <stochtrans/validation.h>

#include <vector>

namespace stochtrans {

/// A consumer below this fill rate gets too little, in the headline as on the map.
inline constexpr double poorFillRate = 0.8;

/// The share of an expected demand that is met, given its expected shortage.
[[nodiscard]] double fillRateOf(double demand, double shortage);

/// How well a plan serves demand, in closed form.
struct Service {
    double fillRate = 1;        ///< The share of all expected demand that is met.
    double worstNoShortage = 1; ///< The least chance of no shortage at any consumer.
    double demand = 0;          ///< All that is expected.
};
[[nodiscard]] Service serviceOf(const Model& model, const Plan& plan);
/// Over all products, each unit counting alike.
[[nodiscard]] Service serviceOf(const Instance& instance, const Result& result);

/// What one consumer expects, lacks and is sent, summed over products.
struct ConsumerService {
    double demand = 0;
    double shortage = 0;
    double received = 0;
};

/// Of one product, or of all.
[[nodiscard]] std::vector<ConsumerService> serviceByConsumer(const Instance& instance, const Result& result,
                                                             std::optional<int> only);

/// A warning for each.
[[nodiscard]] std::vector<Problem> missedServiceLevels(const Model& model, const Plan& plan);

struct UnmetDemand {
    int consumer = 0;
    double demand = 0;
    double delivered = 0; ///< With the stock on hand.

    [[nodiscard]] double lacking() const { return demand - delivered; }
};
/// Who goes short, worst first, where all demand is to be met. Empty elsewhere.
[[nodiscard]] std::vector<UnmetDemand> unmetDemand(const Model& model, const Plan& plan);

} // namespace stochtrans
