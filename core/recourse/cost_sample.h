#pragma once

#include "core/random/moments.h"
#include "core/recourse/delivery_cost.h"
#include "core/recourse/simulation.h"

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

/// A plan, ready to be priced against one outcome after another.
class PricedPlan {
public:
    PricedPlan(const Recourse& recourse, const Plan& plan, const Pricing& pricing);

    [[nodiscard]] std::span<const double> delivered() const { return delivered_; }
    /// An unbiased draw of the total cost, given the cost of correcting the outcome's present gaps.
    [[nodiscard]] double total(const Outcome& outcome, double correctionCost) const;
    /// Delivers the plan in the outcome, and returns total().
    [[nodiscard]] double draw(Outcome& outcome) const;

private:
    std::vector<double> delivered_;
    std::span<const DeliveryCost> control_;
    double known_ = 0;
    double freightSd_ = 0;
};

[[nodiscard]] Moments sampleCost(const Recourse& recourse, const Sampling& sampling, const Plan& plan,
                                 const Pricing& pricing);

/// The cost of `other` less that of `base`, on common draws.
[[nodiscard]] Moments sampleCostChange(const Recourse& recourse, const Sampling& sampling, const Plan& base,
                                       const Plan& other, const Pricing& pricing);

} // namespace stochtrans
