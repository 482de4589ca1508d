#include "core/random/distribution.h"
#include "core/random/special_functions.h"

#include <algorithm>
#include <cmath>

namespace stochtrans {
namespace {

class BlurredDistribution final : public Distribution {
public:
    BlurredDistribution(DistributionPointer sharp, double halfWidth)
        : sharp_(std::move(sharp)), halfWidth_(halfWidth)
    {
    }

    [[nodiscard]] double mean() const override { return sharp_->mean(); }
    [[nodiscard]] double sd() const override { return std::hypot(sharp_->sd(), halfWidth_ / std::sqrt(3.0)); }

    [[nodiscard]] double cdf(double x) const override
    {
        double probability = sharp_->cdf(x + halfWidth_);
        for (const Atom& atom : near(x))
            probability -= atom.probability * (atom.value + halfWidth_ - x) / (2 * halfWidth_);
        return std::clamp(probability, 0.0, 1.0);
    }

    [[nodiscard]] double quantile(double p) const override
    {
        const double sharp = sharp_->quantile(p);
        return math::firstWhere(sharp - halfWidth_, sharp + halfWidth_,
                                [&](double x) { return cdf(x) >= p; });
    }

    [[nodiscard]] double shortage(double x) const override
    {
        double loss = sharp_->shortage(x);
        for (const Atom& atom : near(x))
            loss += atom.probability * std::pow(halfWidth_ - std::abs(atom.value - x), 2) / (4 * halfWidth_);
        return loss;
    }

    [[nodiscard]] double density(double x) const override
    {
        return (sharp_->cdf(x + halfWidth_) - sharp_->cdf(x - halfWidth_)) / (2 * halfWidth_);
    }

private:
    [[nodiscard]] std::vector<Atom> near(double x) const
    {
        return sharp_->atoms(x - halfWidth_, x + halfWidth_);
    }

    DistributionPointer sharp_;
    double halfWidth_;
};

} // namespace

DistributionPointer blurredDistribution(DistributionPointer discrete, double halfWidth)
{
    return std::make_shared<BlurredDistribution>(std::move(discrete), halfWidth);
}

} // namespace stochtrans
