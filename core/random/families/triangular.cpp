#include "core/random/family.h"

#include <algorithm>
#include <cmath>

namespace stochtrans {
namespace {

class Triangular final : public Distribution {
public:
    explicit Triangular(const Demand& demand)
        : min_(demand.min), mode_(demand.mode), max_(demand.max), rise_(mode_ - min_), fall_(max_ - mode_),
          width_(max_ - min_)
    {
    }

    [[nodiscard]] double mean() const override { return mode_ + (fall_ - rise_) / 3; }
    [[nodiscard]] double sd() const override { return std::sqrt((width_ * width_ - rise_ * fall_) / 18); }

    [[nodiscard]] double cdf(double x) const override
    {
        if (x <= min_ || x >= max_)
            return x <= min_ ? 0 : 1;
        return x < mode_ ? density(x) * (x - min_) / 2 : 1 - density(x) * (max_ - x) / 2;
    }

    [[nodiscard]] double quantile(double p) const override
    {
        return p * width_ < rise_ ? min_ + std::sqrt(p * width_ * rise_)
                                  : max_ - std::sqrt((1 - p) * width_ * fall_);
    }

    [[nodiscard]] double shortage(double x) const override
    {
        return x < mode_ ? mean() - x + density(x) * std::pow(x - min_, 2) / 6
                         : density(x) * std::pow(max_ - x, 2) / 6;
    }

    [[nodiscard]] double density(double x) const override
    {
        if (x < min_ || x >= max_)
            return 0;
        return 2 / width_ * (x < mode_ ? (x - min_) / rise_ : (max_ - x) / fall_);
    }

private:
    double min_;
    double mode_;
    double max_;
    double rise_;
    double fall_;
    double width_;
};

DistributionPointer makeTriangular(const Demand& demand, std::span<const double> /*weights*/)
{
    if (isNegligibleSpread(demand.min, demand.max - demand.min))
        return certainDemand(demand.min);
    return std::make_shared<Triangular>(demand);
}

Demand triangularResembling(double mean, double sd)
{
    const double reach = std::min(mean, std::sqrt(6.0) * sd);
    return {.type = DemandType::Triangular, .min = mean - reach, .mode = mean, .max = mean + reach};
}

std::optional<ParameterFault> checkMode(const Demand& demand)
{
    if (demand.min <= demand.max && (demand.mode < demand.min || demand.mode > demand.max))
        return ParameterFault{"mode", "the mode must lie between the min and the max"};
    return checkMinBelowMax(demand);
}

} // namespace

Family triangularFamily()
{
    return {
        .type = DemandType::Triangular,
        .key = "triangular",
        .label = "Triangular",
        .help = "From three guesses: the least, the likeliest and the greatest demand.",
        .parameters = {parameters::min,
                       {"mode", "Mode", "The likeliest demand.", &Demand::mode, Range::Any},
                       parameters::max},
        .make = makeTriangular,
        .resembling = triangularResembling,
        .check = checkMode,
    };
}

} // namespace stochtrans
