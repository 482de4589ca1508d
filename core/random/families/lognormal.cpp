#include "core/random/family.h"
#include "core/random/special_functions.h"

#include <algorithm>
#include <cmath>

namespace stochtrans {
namespace {

class Lognormal final : public Distribution {
public:
    Lognormal(double mean, double sd)
        : mean_(mean), sd_(sd), logSd_(std::sqrt(std::log1p(std::pow(sd / mean, 2)))),
          median_(mean * std::exp(-logSd_ * logSd_ / 2))
    {
    }

    [[nodiscard]] double mean() const override { return mean_; }
    [[nodiscard]] double sd() const override { return sd_; }
    [[nodiscard]] double cdf(double x) const override { return x <= 0 ? 0 : math::normalCdf(score(x)); }
    [[nodiscard]] double quantile(double p) const override { return valueAt(math::normalQuantile(p)); }

    [[nodiscard]] double shortage(double x) const override
    {
        if (x <= 0)
            return mean_ - x;
        return std::max(0.0, mean_ * math::normalCdf(logSd_ - score(x)) - x * math::normalCdf(-score(x)));
    }

    [[nodiscard]] double density(double x) const override
    {
        return x <= 0 ? 0 : math::normalDensity(score(x)) / (x * logSd_);
    }

    [[nodiscard]] ScoreTransform scoreTransform() const override
    {
        return [this](std::span<double> scores) {
            for (double& score : scores)
                score = valueAt(score);
        };
    }

private:
    [[nodiscard]] double score(double x) const { return std::log(x / median_) / logSd_; }
    [[nodiscard]] double valueAt(double score) const { return median_ * std::exp(logSd_ * score); }

    double mean_;
    double sd_;
    double logSd_;
    double median_;
};

DistributionPointer makeLognormal(const Demand& demand, std::span<const double> /*weights*/)
{
    if (isNegligibleSpread(demand.mean, demand.sd))
        return certainDemand(demand.mean);
    return std::make_shared<Lognormal>(demand.mean, demand.sd);
}

} // namespace

Family lognormalFamily()
{
    return {
        .type = DemandType::Lognormal,
        .key = "lognormal",
        .label = "Lognormal",
        .help = "Positive, with a long upper tail. Mean and spread are those of the demand itself.",
        .parameters = {parameters::positiveMean, parameters::sd},
        .make = makeLognormal,
        .resembling = [](double mean,
                         double sd) { return Demand{.type = DemandType::Lognormal, .mean = mean, .sd = sd}; },
        .fittedParameters = 2,
    };
}

} // namespace stochtrans
