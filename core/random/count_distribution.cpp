#include "core/random/count_distribution.h"

#include "core/random/special_functions.h"

#include <algorithm>
#include <cmath>

namespace stochtrans {
namespace {

/// Doubles hold every whole number up to here.
constexpr double largestCount = 4e15;

} // namespace

double CountDistribution::sd() const
{
    return std::sqrt(variance_);
}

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

} // namespace stochtrans
