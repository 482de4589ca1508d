#pragma once

#include "core/model/delivery_cost.h"
#include "core/random/moments.h"
#include "core/sampling/simulation.h"

#include <span>
#include <vector>

namespace stochtrans {

/// How a sampled cost is counted.
struct Pricing {
    /// Whether the freight bill is drawn, as in the paper, or taken at its known mean.
    bool drawFreight = false;
    /// A control variate: these separable costs are taken from each draw, and their exact mean is added back.
    /// They must be built on the distributions that are sampled. Empty for none.
    std::span<const DeliveryCost> control = {};
};

/// A plan, ready to be priced against one batch after another.
class PricedPlan {
public:
    PricedPlan(const Model& model, const Plan& plan, const Pricing& pricing);

    [[nodiscard]] std::span<const double> delivered() const { return delivered_; }
    /// Unbiased draws of the total cost, given the corrections of the batch's present gaps.
    [[nodiscard]] BatchRow totals(const Batch& batch, const Corrections& corrections) const;
    /// Delivers the plan in the batch, and returns totals().
    [[nodiscard]] BatchRow draw(Batch& batch, Blur blur = Blur::With) const;

private:
    std::vector<double> delivered_;
    std::span<const DeliveryCost> control_;
    double known_;
    double freightSd_;
};

[[nodiscard]] Moments sampleCost(const Model& model, const Sampling& sampling, const Plan& plan,
                                 const Pricing& pricing);

/// The cost of `other` less that of `base`, on common draws.
[[nodiscard]] Moments sampleCostChange(const Model& model, const Sampling& sampling, const Plan& base,
                                       const Plan& other, const Pricing& pricing);

} // namespace stochtrans
