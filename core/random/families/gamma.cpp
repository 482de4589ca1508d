#include "core/random/family.h"
#include "core/random/hermite.h"
#include "core/random/special_functions.h"

#include <algorithm>
#include <cmath>

namespace stochtrans {
namespace {

class Gamma final : public Distribution {
public:
    Gamma(double mean, double sd) : mean_(mean), shape_(std::pow(mean / sd, 2)), scale_(sd * sd / mean) {}

    [[nodiscard]] double mean() const override { return mean_; }
    [[nodiscard]] double sd() const override { return std::sqrt(shape_) * scale_; }
    [[nodiscard]] double cdf(double x) const override { return math::gammaP(shape_, x / scale_); }
    [[nodiscard]] double quantile(double p) const override { return scale_ * math::gammaQuantile(shape_, p); }
    [[nodiscard]] double density(double x) const override
    {
        return math::gammaDensity(shape_, x / scale_) / scale_;
    }

    [[nodiscard]] double shortage(double x) const override
    {
        if (x <= 0)
            return mean_ - x;
        const double atEdge = mean_ * math::gammaDensity(shape_ + 1, x / scale_);
        return std::max(0.0, (mean_ - x) * math::gammaQ(shape_, x / scale_) + atEdge);
    }

    /// A quantile takes microseconds, but its logarithm is so smooth in the score that a few cubics match it.
    [[nodiscard]] ScoreTransform scoreTransform() const override
    {
        constexpr double reach = 4.5;
        constexpr int pieces = 48;
        constexpr double width = 2 * reach / pieces;
        if (shape_ < 0.05) // The lower quantiles underflow.
            return Distribution::scoreTransform();
        const auto node = [this](int k) {
            const double score = k * width - reach;
            const double x = quantile(math::normalCdf(score));
            return std::pair(std::log(x / mean_), width * math::normalDensity(score) / (x * density(x)));
        };
        std::vector<HermiteCubic> cubics;
        auto start = node(0);
        for (int k = 1; k <= pieces; ++k) {
            const auto end = node(k);
            cubics.emplace_back(start.first, start.second, end.first, end.second);
            start = end;
        }
        return [this, cubics = std::move(cubics)](std::span<double> scores) {
            for (double& score : scores) {
                const double position = (score + reach) / width;
                const int piece = static_cast<int>(position);
                score = position >= 0 && piece < pieces ? mean_ * std::exp(cubics[piece](position - piece))
                                                        : quantile(math::normalCdf(score));
            }
        };
    }

private:
    double mean_;
    double shape_;
    double scale_;
};

DistributionPointer makeGamma(const Demand& demand, std::span<const double> /*weights*/)
{
    // With a skew below 1e-6 the two curves agree, and x / scale would lose the digits that matter.
    if (demand.sd < 5e-7 * demand.mean)
        return makeDistribution({.type = DemandType::Normal, .mean = demand.mean, .sd = demand.sd});
    return std::make_shared<Gamma>(demand.mean, demand.sd);
}

} // namespace

Family gammaFamily()
{
    return {
        .type = DemandType::Gamma,
        .key = "gamma",
        .label = "Gamma",
        .help = "Positive and skewed to the right; a usual choice for sales.",
        .parameters = {parameters::positiveMean, parameters::sd},
        .make = makeGamma,
        .resembling = [](double mean,
                         double sd) { return Demand{.type = DemandType::Gamma, .mean = mean, .sd = sd}; },
        .fittedParameters = 2,
    };
}

} // namespace stochtrans
