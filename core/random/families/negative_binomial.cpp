#include "core/random/count_distribution.h"
#include "core/random/family.h"
#include "core/random/special_functions.h"
#include "core/support/text.h"

#include <algorithm>
#include <cmath>

namespace stochtrans {
namespace {

/// The number of failures before `successes` successes.
class NegativeBinomial final : public CountDistribution {
public:
    NegativeBinomial(double mean, double variance)
        : CountDistribution(mean, variance), successes_(mean * mean / (variance - mean)),
          success_(mean / variance), failure_((variance - mean) / variance), skewScale_(variance / mean - 0.5)
    {
    }

private:
    [[nodiscard]] double mass(double k) const override
    {
        if (isHuge())
            return math::gammaDensity(gammaShape(), gammaArgument(k)) / skewScale_;
        return success_ / (successes_ + k) * math::betaDensity(successes_, k + 1, success_, failure_);
    }

    [[nodiscard]] double tail(double k) const override
    {
        if (isHuge())
            return math::gammaQ(gammaShape(), gammaArgument(k + 0.5));
        return math::betaI(k + 1, successes_, failure_, success_);
    }

    // With two huge parameters the beta function is slow, while a shifted gamma distribution with the same
    // first three moments is right to about 1e-7 in probability.
    [[nodiscard]] bool isHuge() const { return std::min(successes_, mean()) > 1e6; }
    [[nodiscard]] double gammaShape() const { return std::pow(sd() / skewScale_, 2); }
    [[nodiscard]] double gammaArgument(double x) const { return gammaShape() + (x - mean()) / skewScale_; }

    double successes_;
    double success_;
    double failure_;
    double skewScale_;
};

DistributionPointer makeNegativeBinomial(const Demand& demand, std::span<const double> /*weights*/)
{
    const double variance = demand.sd * demand.sd;
    if (variance <= demand.mean * (1 + 1e-9))
        return makeDistribution({.type = DemandType::Poisson, .mean = demand.mean});
    return std::make_shared<NegativeBinomial>(demand.mean, variance);
}

Demand negativeBinomialResembling(double mean, double sd)
{
    return {.type = DemandType::NegativeBinomial, .mean = mean, .sd = std::max(sd, 1.001 * std::sqrt(mean))};
}

std::optional<ParameterFault> checkDispersion(const Demand& demand)
{
    if (demand.sd * demand.sd >= demand.mean * (1 - 1e-9))
        return std::nullopt;
    return ParameterFault{"sd",
                          "a negative binomial needs a standard deviation of at least the square root of its "
                          "mean, " +
                              brief(std::sqrt(demand.mean))};
}

} // namespace

Family negativeBinomialFamily()
{
    return {
        .type = DemandType::NegativeBinomial,
        .key = "negative_binomial",
        .label = "Negative binomial",
        .help = "Whole numbers that vary more than Poisson demand does.",
        .parameters = {parameters::positiveMean, parameters::sd},
        .make = makeNegativeBinomial,
        .resembling = negativeBinomialResembling,
        .check = checkDispersion,
        .fittedParameters = 2,
    };
}

} // namespace stochtrans
