#include "core/solver/local_cost.h"

#include <algorithm>

namespace stochtrans {

double stepScale(const Distribution& demand)
{
    constexpr double leastShareOfMean = 0.05; // Twenty such steps deliver it all.
    return std::max(demand.scale(), leastShareOfMean * std::abs(demand.mean()));
}

std::vector<LocalCost> localCosts(std::span<const DeliveryCost> own, std::span<const double> delivered,
                                  const SlopeSample& sample)
{
    std::vector<LocalCost> costs;
    for (std::size_t j = 0; j < own.size(); ++j) {
        const Moments& whenShort = sample.whenShort[j];
        const Moments& otherwise = sample.otherwise[j];
        const Penalties effective{whenShort.count() > 0 ? -whenShort.mean() : own[j].penalties.shortage,
                                  otherwise.count() > 0 ? otherwise.mean() : own[j].penalties.surplus};
        const double covered = own[j].demand->cdf(delivered[j]);
        const double variance = (1 - covered) * whenShort.variance() + covered * otherwise.variance();
        costs.push_back({.delivered = delivered[j],
                         .scale = stepScale(*own[j].demand),
                         .covered = covered,
                         .effective = effective,
                         .slope = effective.kink() * covered - effective.shortage,
                         .variance = variance,
                         .error = variance / static_cast<double>(sample.cost.count())});
    }
    return costs;
}

std::vector<DeliveryCost> effectiveCosts(std::span<const DeliveryCost> own, std::span<const LocalCost> locals)
{
    std::vector<DeliveryCost> costs(own.begin(), own.end());
    for (std::size_t j = 0; j < locals.size(); ++j)
        costs[j].penalties = locals[j].effective;
    return costs;
}

} // namespace stochtrans
