#include "core/random/family.h"
#include "core/random/special_functions.h"
#include "core/support/text.h"

#include <algorithm>
#include <cmath>

namespace stochtrans {
namespace {

/// Doubles hold every whole number up to here.
constexpr double largestCount = 4e15;

/// What distributions on 0, 1, 2, ... share. Counts are doubles, as a mean may be far beyond an int.
class CountDistribution : public Distribution {
public:
    CountDistribution(double mean, double variance) : mean_(mean), variance_(variance) {}

    [[nodiscard]] Support support() const final { return Support::Counts; }
    [[nodiscard]] double mean() const final { return mean_; }
    [[nodiscard]] double sd() const final { return std::sqrt(variance_); }
    [[nodiscard]] double cdf(double x) const final;
    [[nodiscard]] double quantile(double p) const final;
    [[nodiscard]] double shortage(double x) const final;
    [[nodiscard]] std::vector<Atom> atoms(double from, double to) const final;
    [[nodiscard]] ScoreTransform scoreTransform() const final;

protected:
    /// P(D = k)
    [[nodiscard]] virtual double mass(double k) const = 0;
    /// P(D > k)
    [[nodiscard]] virtual double tail(double k) const = 0;

private:
    double mean_;
    double variance_;
};

double CountDistribution::cdf(double x) const
{
    return x < 0 ? 0 : 1 - tail(std::floor(x));
}

double CountDistribution::quantile(double p) const
{
    const double allowed = std::clamp(1 - p, 1e-16, 1 - 1e-16);
    const auto reaches = [&](double k) { return k >= largestCount || (k >= 0 && tail(k) <= allowed); };
    // Gallop outward from the Cornish-Fisher guess until the answer is enclosed, then bisect.
    const double score = math::normalQuantile(1 - allowed);
    const double guess = mean_ + sd() * score + (2 * variance_ / mean_ - 1) * (score * score - 1) / 6;
    double high = std::clamp(std::round(guess), 0.0, largestCount);
    double low = high - 1;
    for (double stride = 1; !reaches(high); stride *= 2) {
        low = high;
        high += stride;
    }
    for (double stride = 1; reaches(low); stride *= 2) {
        high = low;
        low = std::max(-1.0, low - stride);
    }
    while (high - low > 1) {
        const double middle = std::floor((low + high) / 2);
        (reaches(middle) ? high : low) = middle;
    }
    return high;
}

double CountDistribution::shortage(double x) const
{
    if (x <= 0)
        return mean_ - x;
    // For Poisson and negative binomial alike, E[D - mean; D > k] = (mean + k (variance/mean - 1)) P(D = k).
    const double k = std::floor(x);
    return std::max(0.0, (mean_ + k * (variance_ / mean_ - 1)) * mass(k) + (mean_ - x) * tail(k));
}

std::vector<Atom> CountDistribution::atoms(double from, double to) const
{
    std::vector<Atom> found;
    for (double k = std::max(0.0, std::ceil(from)); k <= std::min(to, largestCount); ++k)
        found.push_back({k, mass(k)});
    return found;
}

ScoreTransform CountDistribution::scoreTransform() const
{
    constexpr double untabulated = 1e-5;
    constexpr double longestTable = 8192;
    const double first = quantile(untabulated);
    const double last = quantile(1 - untabulated);
    if (last - first > longestTable)
        return Distribution::scoreTransform();

    // edges[k] is the score at which the count rises to first + k.
    double probability = cdf(first - 1);
    std::vector<float> edges{static_cast<float>(math::normalQuantile(probability))};
    for (const Atom& atom : atoms(first, last)) {
        probability += atom.probability;
        edges.push_back(static_cast<float>(math::normalQuantile(probability)));
    }
    return [this, first, edges = std::move(edges)](std::span<double> scores) {
        for (double& score : scores) {
            const auto above = std::lower_bound(edges.begin(), edges.end(), score);
            const bool tabulated = above != edges.begin() && above != edges.end();
            score = tabulated ? first + static_cast<double>(above - edges.begin() - 1)
                              : quantile(math::normalCdf(score));
        }
    };
}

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
