#pragma once

#include "core/project/product_view.h"
#include "core/random/distribution.h"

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
allOutcomes(const ProductView& product, std::span<const DistributionPointer> own, std::size_t most);

} // namespace stochtrans
