#include "core/project/history.h"

#include "core/random/family.h"

#include <cmath>

namespace stochtrans {
namespace {

DistributionPointer makeHistory(const Demand& demand, std::span<const double> weights)
{
    std::vector<Atom> atoms;
    for (std::size_t period = 0; period < demand.values.size(); ++period)
        if (!std::isnan(demand.values[period]))
            atoms.push_back({demand.values[period], periodWeight(weights, period)});
    return finiteDistribution(std::move(atoms));
}

} // namespace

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
