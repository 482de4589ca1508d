#include "core/random/family.h"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace stochtrans {
namespace {

class Uniform final : public Distribution {
public:
    Uniform(double min, double max) : min_(min), max_(max), width_(max - min) {}

    [[nodiscard]] double mean() const override { return min_ + width_ / 2; }
    [[nodiscard]] double sd() const override { return width_ / (2 * std::numbers::sqrt3); }
    [[nodiscard]] double cdf(double x) const override { return std::clamp((x - min_) / width_, 0.0, 1.0); }
    [[nodiscard]] double quantile(double p) const override { return std::lerp(min_, max_, p); }
    [[nodiscard]] double density(double x) const override { return x < min_ || x > max_ ? 0 : 1 / width_; }

    [[nodiscard]] double shortage(double x) const override
    {
        return x <= min_ ? mean() - x : std::pow(std::max(0.0, max_ - x), 2) / (2 * width_);
    }

private:
    double min_;
    double max_;
    double width_;
};

DistributionPointer makeUniform(const Demand& demand, std::span<const double> /*weights*/)
{
    if (isNegligibleSpread(demand.min, demand.max - demand.min))
        return certainDemand(demand.min);
    return std::make_shared<Uniform>(demand.min, demand.max);
}

Demand uniformResembling(double mean, double sd)
{
    const double reach = std::min(mean, std::numbers::sqrt3 * sd);
    return {.type = DemandType::Uniform, .min = mean - reach, .max = mean + reach};
}

} // namespace

Family uniformFamily()
{
    return {
        .type = DemandType::Uniform,
        .key = "uniform",
        .label = "Uniform",
        .help = "Every value between min and max is equally likely.",
        .parameters = {parameters::min, parameters::max},
        .make = makeUniform,
        .resembling = uniformResembling,
        .check = checkMinBelowMax,
        .fittedParameters = 2,
    };
}

} // namespace stochtrans
