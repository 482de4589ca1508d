#include "core/random/family.h"
#include "core/random/special_functions.h"

#include <algorithm>
#include <cmath>

namespace stochtrans {
namespace {

/// Beyond this many standard deviations the mass of the normal curve underflows.
constexpr double farthestScore = 30;

/// The normal probability of [from, to], taken from the nearer tail so that it keeps its digits.
double normalMass(double from, double to)
{
    return from > 0 ? math::normalCdf(-from) - math::normalCdf(-to)
                    : math::normalCdf(to) - math::normalCdf(from);
}

class TruncatedNormal final : public Distribution {
public:
    explicit TruncatedNormal(const Demand& demand)
        : centre_(demand.mean), spread_(demand.sd), min_(demand.min), max_(demand.max),
          low_(std::max(score(min_), -38.0)), high_(std::min(score(max_), 38.0)),
          mass_(normalMass(low_, high_)),
          meanScore_((math::normalDensity(low_) - math::normalDensity(high_)) / mass_)
    {
    }

    [[nodiscard]] double mean() const override { return centre_ + spread_ * meanScore_; }

    [[nodiscard]] double sd() const override
    {
        const auto edge = [this](double at) { return (at - meanScore_) * math::normalDensity(at) / mass_; };
        return spread_ * std::sqrt(std::max(0.0, 1 + edge(low_) - edge(high_)));
    }

    [[nodiscard]] double cdf(double x) const override
    {
        return normalMass(low_, std::clamp(score(x), low_, high_)) / mass_;
    }

    [[nodiscard]] double quantile(double p) const override
    {
        const double below = math::normalCdf(low_) + p * mass_;
        const double above = math::normalCdf(-high_) + std::max(1 - p, 1e-16) * mass_;
        const double at = below < above ? math::normalQuantile(below) : -math::normalQuantile(above);
        return std::clamp(centre_ + spread_ * at, min_, max_);
    }

    [[nodiscard]] double shortage(double x) const override
    {
        const double at = score(x);
        if (at <= low_)
            return mean() - x;
        if (at >= high_)
            return 0;
        const double loss = math::normalDensity(at) - math::normalDensity(high_) - at * normalMass(at, high_);
        return spread_ * std::max(0.0, loss) / mass_;
    }

    [[nodiscard]] double density(double x) const override
    {
        return x < min_ || x > max_ ? 0 : math::normalDensity(score(x)) / (spread_ * mass_);
    }

private:
    [[nodiscard]] double score(double x) const { return (x - centre_) / spread_; }

    double centre_;
    double spread_;
    double min_;
    double max_;
    double low_;
    double high_;
    double mass_;
    double meanScore_;
};

DistributionPointer makeTruncatedNormal(const Demand& demand, std::span<const double> /*weights*/)
{
    if (isNegligibleSpread(demand.mean, demand.sd))
        return certainDemand(std::clamp(demand.mean, demand.min, demand.max));
    // So thin a slice of the curve is flat, and the formulas above would cancel to nothing.
    if (demand.max - demand.min < 1e-4 * demand.sd)
        return makeDistribution({.type = DemandType::Uniform, .min = demand.min, .max = demand.max});
    return std::make_shared<TruncatedNormal>(demand);
}

std::optional<ParameterFault> checkTruncation(const Demand& demand)
{
    const double reach = farthestScore * demand.sd;
    if (demand.min > demand.mean + reach || demand.max < demand.mean - reach)
        return ParameterFault{"mean",
                              "min and max cut off the whole curve, as the mean lies over 30 standard "
                              "deviations outside them"};
    return checkMinBelowMax(demand);
}

} // namespace

Family truncatedNormalFamily()
{
    return {
        .type = DemandType::TruncatedNormal,
        .key = "truncated_normal",
        .label = "Truncated normal",
        .help = "The bell curve, cut off at min and max. Mean and spread are those before the cut.",
        .parameters = {{"mean", "Mean", "The mean before truncation.", &Demand::mean, Range::Any},
                       parameters::sd,
                       {"min", "Min", "The least demand; 0 when empty.", &Demand::min, Range::Any, 0},
                       {"max", "Max", "The greatest demand; none when empty.", &Demand::max, Range::Any,
                        unlimited}},
        .make = makeTruncatedNormal,
        .resembling =
            [](double mean, double sd) {
                return Demand{.type = DemandType::TruncatedNormal, .mean = mean, .sd = sd};
            },
        .check = checkTruncation,
        .fittedParameters = 2,
    };
}

} // namespace stochtrans
