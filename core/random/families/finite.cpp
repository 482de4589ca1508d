#include "core/project/history.h"
#include "core/random/family.h"

#include <algorithm>
#include <cmath>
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

DistributionPointer makeHistory(const Demand& demand, std::span<const double> weights)
{
    std::vector<Atom> atoms;
    for (std::size_t period = 0; period < demand.values.size(); ++period)
        if (!std::isnan(demand.values[period]))
            atoms.push_back({demand.values[period], periodWeight(weights, period)});
    return finiteDistribution(std::move(atoms));
}

} // namespace

Family fixedFamily()
{
    return {
        .type = DemandType::Fixed,
        .key = "fixed",
        .label = "Fixed",
        .help = "Demand that is known in advance.",
        .parameters = {{"value", "Value", "The demand.", &Demand::value, Range::NotNegative}},
        .make = [](const Demand& demand, std::span<const double>) { return certainDemand(demand.value); },
        .resembling = [](double mean, double) { return Demand{.type = DemandType::Fixed, .value = mean}; },
    };
}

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

Family historyFamily()
{
    return {
        .type = DemandType::History,
        .key = "history",
        .label = "History",
        .help = "Past demand as it stands. All such consumers draw the same period together.",
        .parameters = {},
        .make = makeHistory,
        .resembling = [](double mean,
                         double) { return Demand{.type = DemandType::History, .values = {mean}}; },
    };
}

} // namespace stochtrans
