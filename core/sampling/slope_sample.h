#pragma once

#include "core/sampling/cost_sample.h"

#include <optional>
#include <vector>

namespace stochtrans {

struct SlopeRequest {
    Pricing pricing = {};
    bool covariance = false;
    /// The step of the paper's forward differences; none for the exact slope.
    std::optional<double> differenceStep = {};
};

/// A sample of gamma, the slope of the second-stage cost in each delivery, with the jump term.
struct SlopeSample {
    Moments cost;                   ///< Of the plan under its true demands, without blur.
    std::vector<Moments> whenShort; ///< Each consumer's slope in the draws where it is short...
    std::vector<Moments> otherwise; ///< ...and in the rest.
    Table covariance;               ///< Of gamma, when asked for.

    [[nodiscard]] Moments slope(int consumer) const;
    [[nodiscard]] std::vector<double> meanSlopes() const;
};

[[nodiscard]] SlopeSample sampleSlopes(const Model& model, const Sampling& sampling, const Plan& plan,
                                       const SlopeRequest& request);

} // namespace stochtrans
