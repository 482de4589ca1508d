#include "core/solver/stand_in.h"

#include <algorithm>
#include <cmath>

namespace stochtrans {
namespace {

/// A stand-in bends by at least this share of the consumer's own kink, or of the spread of its slope. A
/// sampled kink can be nil or negative, and the stand-in must stay convex.
constexpr double leastKinkShare = 0.3;
/// Far in a tail, the density is taken to be at least this many per spread: that of a normal demand two
/// spreads from its mean. The reach of a step keeps noise from promising more.
constexpr double leastDensity = 0.05;

} // namespace

StandIn fitStandIn(std::span<const DeliveryCost> own, std::span<const double> delivered,
                   const SlopeSample& sample, double stiffness)
{
    const auto samples = static_cast<double>(sample.cost.count());
    StandIn standIn;
    for (int j = 0; j < std::ssize(own); ++j) {
        const Distribution& demand = *own[j].demand;
        const Moments& whenShort = sample.whenShort[j];
        const Moments& otherwise = sample.otherwise[j];
        const Penalties effective{whenShort.count() > 0 ? -whenShort.mean() : own[j].penalties.shortage,
                                  otherwise.count() > 0 ? otherwise.mean() : own[j].penalties.surplus};
        standIn.effective.push_back(effective);

        // Weighting the two means by their exact probabilities is the control variate of the slope.
        const double covered = demand.cdf(delivered[j]);
        const double slope = effective.kink() * covered - effective.shortage;
        const double variance = (1 - covered) * whenShort.variance() + covered * otherwise.variance();

        // A linear term folds into the penalties, and restores the slope.
        const double leastKink = leastKinkShare * std::max(own[j].penalties.kink(), std::sqrt(variance));
        const double kink = stiffness * std::max(effective.kink(), leastKink);
        DeliveryCost& cost = standIn.costs.emplace_back(own[j]);
        cost.penalties = {kink * covered - slope, kink * (1 - covered) + slope};

        if (variance > 0 && !cost.isPinned())
            standIn.noise +=
                variance / samples /
                (2 * kink * std::max(demand.density(delivered[j]), leastDensity / demand.scale()));
    }
    return standIn;
}

} // namespace stochtrans
