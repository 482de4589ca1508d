#include "core/random/family.h"

namespace stochtrans {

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

} // namespace stochtrans
