#pragma once

#include "core/random/distribution.h"

#include <stochtrans/scenario.h>

#include <span>
#include <vector>

namespace stochtrans {

struct JointOutcome {
    std::vector<double> demands;
    double probability = 1; ///< Up to a factor that all outcomes share.
};

/// Every joint outcome of demand; none when there are more than `most`, or a copula decides their
/// probabilities. `own` holds each consumer's distribution.
[[nodiscard]] std::vector<JointOutcome>
allOutcomes(const Scenario& scenario, std::span<const DistributionPointer> own, std::size_t most);

} // namespace stochtrans
