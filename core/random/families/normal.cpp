#include "core/random/family.h"
#include "core/random/special_functions.h"

namespace stochtrans {
namespace {

class Normal final : public Distribution {
public:
    Normal(double mean, double sd) : mean_(mean), sd_(sd) {}

    [[nodiscard]] double mean() const override { return mean_; }
    [[nodiscard]] double sd() const override { return sd_; }
    [[nodiscard]] double cdf(double x) const override { return math::normalCdf(score(x)); }
    [[nodiscard]] double quantile(double p) const override { return mean_ + sd_ * math::normalQuantile(p); }
    [[nodiscard]] double shortage(double x) const override { return sd_ * math::normalLoss(score(x)); }
    [[nodiscard]] double density(double x) const override { return math::normalDensity(score(x)) / sd_; }

    [[nodiscard]] ScoreTransform scoreTransform() const override
    {
        return [mean = mean_, sd = sd_](std::span<double> scores) {
            for (double& score : scores)
                score = mean + sd * score;
        };
    }

private:
    [[nodiscard]] double score(double x) const { return (x - mean_) / sd_; }

    double mean_;
    double sd_;
};

DistributionPointer makeNormal(const Demand& demand, std::span<const double> /*weights*/)
{
    if (isNegligibleSpread(demand.mean, demand.sd))
        return certainDemand(demand.mean);
    return std::make_shared<Normal>(demand.mean, demand.sd);
}

} // namespace

Family normalFamily()
{
    return {
        .type = DemandType::Normal,
        .key = "normal",
        .label = "Normal",
        .help = "The bell curve. Negative draws count as they are.",
        .parameters = {parameters::mean, parameters::sd},
        .make = makeNormal,
        .resembling = [](double mean,
                         double sd) { return Demand{.type = DemandType::Normal, .mean = mean, .sd = sd}; },
        .fittedParameters = 2,
    };
}

} // namespace stochtrans
