#pragma once

#include "core/model/instance.h"
#include "core/project/plan.h"
#include "core/support/histogram.h"
#include "core/support/interrupt.h"

#include <stochtrans/solve.h>

#include <cmath>
#include <span>
#include <vector>

namespace stochtrans {

struct ConsumerRisk {
    double delivered = 0;  ///< Without the stock on hand.
    double lowDemand = 0;  ///< The 5th percentile.
    double highDemand = 0; ///< The 95th.
    Estimate shortage;
    Estimate surplus;
    Estimate fillRate;   ///< The share of expected demand that the delivery meets.
    Estimate noShortage; ///< The probability.
    Estimate shortageAction;
    Estimate surplusAction;
};

/// The parts of the expected cost; in closed form where there is one.
struct CostSplit {
    Estimate freight;
    Estimate holding;
    Estimate shortage;
    Estimate surplus;
};

struct Risk {
    Estimate cost;
    Estimate valueAtRisk;            ///< The cost that 95% of outcomes stay below.
    Estimate conditionalValueAtRisk; ///< The mean cost of the worst 5%.
    Histogram histogram;
    CostSplit split;
    std::vector<ConsumerRisk> consumers;

    [[nodiscard]] bool isCertain() const { return cost.halfWidth() <= planRoundOff * std::abs(cost.value); }
};

/// Simulates a plan, random freight costs included, with the scenario's seed and confidence.
[[nodiscard]] Risk assessRisk(const Model& model, const Plan& plan, std::int64_t samples,
                              const Progress& progress = {});

struct TotalRisk {
    Risk total;                 ///< With several products it has no consumers.
    std::vector<Risk> products; ///< One for each.
};

/// The same for a plan of each product. In one outcome they all draw the same period of history, and the same
/// freight cost for a route.
[[nodiscard]] TotalRisk assessRisk(const Instance& instance, std::span<const Plan> plans,
                                   std::int64_t samples, const Progress& progress = {});

} // namespace stochtrans
