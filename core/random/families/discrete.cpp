#include "core/random/family.h"

#include <algorithm>
#include <numbers>

namespace stochtrans {
namespace {

DistributionPointer makeDiscrete(const Demand& demand, std::span<const double> /*weights*/)
{
    std::vector<Atom> atoms(demand.values.size());
    for (std::size_t k = 0; k < atoms.size(); ++k)
        atoms[k] = {demand.values[k], demand.probabilities[k]};
    return finiteDistribution(std::move(atoms));
}

Demand discreteResembling(double mean, double sd)
{
    const double reach = std::min(mean, std::numbers::sqrt2 * sd);
    return {.type = DemandType::Discrete,
            .values = {mean - reach, mean, mean + reach},
            .probabilities = {0.25, 0.5, 0.25}};
}

} // namespace

Family discreteFamily()
{
    return {
        .type = DemandType::Discrete,
        .key = "discrete",
        .label = "Discrete",
        .help = "A list of outcomes, each with its probability.",
        .parameters = {},
        .make = makeDiscrete,
        .resembling = discreteResembling,
    };
}

} // namespace stochtrans
