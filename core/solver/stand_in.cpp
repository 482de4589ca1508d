#include "core/solver/stand_in.h"

#include "core/random/family.h"

#include <algorithm>
#include <cmath>

namespace stochtrans {

namespace {

/// A sampled kink can be nil or negative, and a stand-in must stay convex. It bends by at least this share of
/// the consumer's own kink...
constexpr double leastSmoothKinkShare = 0.01;
/// ...or, where no parabola can take its place, by this share of that or of the spread of its slope.
constexpr double leastKinkShare = 0.3;
/// Far in a tail, the density is taken to be at least this many per spread: that of a normal demand two
/// spreads from its mean. The reach of a step keeps noise from promising more.
constexpr double leastDensity = 0.05;
/// A parabola extends this many spreads to either side, which is as far as any step.
constexpr double parabolaWidth = 4;

} // namespace

StandIn fitStandIn(std::span<const DeliveryCost> own, std::span<const LocalCost> locals, Terrain terrain,
                   double stiffness)
{
    const bool isSmooth = terrain == Terrain::Smooth;
    StandIn standIn;
    for (std::size_t j = 0; j < own.size(); ++j) {
        const LocalCost& local = locals[j];
        DeliveryCost& cost = standIn.costs.emplace_back(own[j]);
        double kink =
            std::max(local.effective.kink(),
                     isSmooth ? leastSmoothKinkShare * cost.penalties.kink()
                              : leastKinkShare * std::max(cost.penalties.kink(), std::sqrt(local.variance)));

        // Strong links bend the cost wherever the consumer starts to act, which can be far from its demand. A
        // uniform demand around the delivery makes the cost a parabola.
        const double nearby = cost.demand->cdf(local.delivered + local.scale / 2) -
                              cost.demand->cdf(local.delivered - local.scale / 2);
        if (isSmooth && local.linkCurvature() > kink * nearby / local.scale) {
            const double width = parabolaWidth * local.scale;
            cost.demand = makeDistribution({.type = DemandType::Uniform,
                                            .min = local.delivered - width,
                                            .max = local.delivered + width});
            kink = 2 * width * local.linkCurvature();
        }
        kink *= stiffness;

        // A linear term folds into the penalties, and restores the slope.
        const double covered = cost.demand->cdf(local.delivered + (isSmooth ? local.momentum : 0));
        cost.penalties = {kink * covered - local.slope, kink * (1 - covered) + local.slope};
        if (local.error > 0 && !cost.isPinned()) {
            const double noise =
                local.error /
                (2 * kink * std::max(cost.demand->density(local.delivered), leastDensity / local.scale));
            standIn.noise += noise;
            standIn.squaredNoises += noise * noise;
        }
    }
    return standIn;
}

} // namespace stochtrans
