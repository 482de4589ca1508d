#include "core/random/count_distribution.h"
#include "core/random/family.h"
#include "core/random/special_functions.h"

namespace stochtrans {
namespace {

class Poisson final : public CountDistribution {
public:
    explicit Poisson(double mean) : CountDistribution(mean, mean) {}

private:
    [[nodiscard]] double mass(double k) const override { return math::gammaDensity(k + 1, mean()); }
    [[nodiscard]] double tail(double k) const override { return math::gammaP(k + 1, mean()); }
};

DistributionPointer makePoisson(const Demand& demand, std::span<const double> /*weights*/)
{
    if (demand.mean < 1e-100)
        return certainDemand(0);
    return std::make_shared<Poisson>(demand.mean);
}

} // namespace

Family poissonFamily()
{
    return {
        .type = DemandType::Poisson,
        .key = "poisson",
        .label = "Poisson",
        .help = "Whole numbers of independent orders. The variance equals the mean.",
        .parameters = {parameters::mean},
        .make = makePoisson,
        .resembling = [](double mean, double) { return Demand{.type = DemandType::Poisson, .mean = mean}; },
        .fittedParameters = 1,
    };
}

} // namespace stochtrans
