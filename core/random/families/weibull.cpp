#include "core/random/family.h"
#include "core/random/special_functions.h"
#include "core/support/text.h"

#include <algorithm>
#include <cmath>

namespace stochtrans {
namespace {

/// Below this shape the mean is more than 1e18 times the scale.
constexpr double leastShape = 0.05;

double meanOverScale(double shape)
{
    return std::exp(math::logGamma(1 + 1 / shape));
}

double sdOverMean(double shape)
{
    if (shape > 1e5) // The difference below cancels; the limit is pi / (shape sqrt 6).
        return 1.282549830161864 / shape;
    return std::sqrt(std::expm1(math::logGamma(1 + 2 / shape) - 2 * math::logGamma(1 + 1 / shape)));
}

class Weibull final : public Distribution {
public:
    Weibull(double shape, double scale) : shape_(shape), scale_(scale), mean_(scale * meanOverScale(shape)) {}

    [[nodiscard]] double mean() const override { return mean_; }
    [[nodiscard]] double sd() const override { return mean_ * sdOverMean(shape_); }
    [[nodiscard]] double cdf(double x) const override { return -std::expm1(-hazard(x)); }

    [[nodiscard]] double quantile(double p) const override
    {
        return scale_ * std::pow(-std::log1p(-std::min(p, 1 - 1e-16)), 1 / shape_);
    }

    [[nodiscard]] double shortage(double x) const override
    {
        return hazard(x) < 1e-17 ? mean_ - x : mean_ * math::gammaQ(1 / shape_, hazard(x));
    }

    [[nodiscard]] double density(double x) const override
    {
        return x <= 0 ? 0 : shape_ * hazard(x) * std::exp(-hazard(x)) / x;
    }

private:
    /// -log P(D > x), capped where that probability has long been zero.
    [[nodiscard]] double hazard(double x) const
    {
        return x <= 0 ? 0 : std::min(std::pow(x / scale_, shape_), 1e4);
    }

    double shape_;
    double scale_;
    double mean_;
};

DistributionPointer makeWeibull(const Demand& demand, std::span<const double> /*weights*/)
{
    return std::make_shared<Weibull>(demand.shape, demand.scale);
}

Demand weibullResembling(double mean, double sd)
{
    const double shape =
        std::exp(math::firstWhere(std::log(2 * leastShape), std::log(1e6), [&](double logShape) {
            return sdOverMean(std::exp(logShape)) <= sd / mean;
        }));
    return {.type = DemandType::Weibull, .shape = shape, .scale = mean / meanOverScale(shape)};
}

std::optional<ParameterFault> checkShape(const Demand& demand)
{
    if (demand.shape < leastShape)
        return ParameterFault{"shape", "the shape must be at least " + brief(0.05) +
                                           ", or the mean is beyond all bounds"};
    return std::nullopt;
}

} // namespace

Family weibullFamily()
{
    return {
        .type = DemandType::Weibull,
        .key = "weibull",
        .label = "Weibull",
        .help = "Positive; skewed to the right for a small shape, and to the left for one of 4 or more.",
        .parameters = {{"shape", "Shape", "A larger shape gives a narrower curve.", &Demand::shape,
                        Range::Positive},
                       {"scale", "Scale", "Demand stays below this 63% of the time.", &Demand::scale,
                        Range::Positive}},
        .make = makeWeibull,
        .resembling = weibullResembling,
        .check = checkShape,
        .fittedParameters = 2,
    };
}

} // namespace stochtrans
