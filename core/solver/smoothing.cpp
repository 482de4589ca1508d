#include "core/solver/smoothing.h"

#include <algorithm>

namespace stochtrans {

Smoothing::Smoothing(std::vector<DeliveryCost> sharp, bool isSampled)
    : sharp_(std::move(sharp)), blurred_(sharp_)
{
    for (const DeliveryCost& cost : sharp_) {
        const Distribution& demand = *cost.demand;
        // Half a unit joins the counts into one continuous curve.
        const double width = demand.support() == Support::Counts ? 0.5 : demand.scale() / 2;
        halfWidths_.push_back(
            !isSampled || demand.support() == Support::Continuous || cost.isPinned() ? 0 : width);
    }
    if (std::ranges::all_of(halfWidths_, [](double width) { return width == 0; }))
        halfWidths_.clear();
    blur();
}

void Smoothing::blur()
{
    for (std::size_t j = 0; j < halfWidths_.size(); ++j)
        if (halfWidths_[j] > 0)
            blurred_[j].demand = blurredDistribution(sharp_[j].demand, halfWidths_[j]);
}

double Smoothing::atStake(std::span<const double> delivered) const
{
    // A delivery can be held up to a half-width from its best value, at a slope of the kink times the mass
    // nearby.
    double total = 0;
    for (std::size_t j = 0; j < halfWidths_.size(); ++j) {
        const Distribution& demand = *sharp_[j].demand;
        const double width = halfWidths_[j];
        const double mass = demand.cdf(delivered[j] + 2 * width) - demand.cdf(delivered[j] - 2 * width);
        total += sharp_[j].penalties.kink() * mass * width / 2;
    }
    return total;
}

bool Smoothing::canSharpen() const
{
    constexpr int mostSharpenings = 12; // The noise is then under a ten-millionth of the spread.
    return sharpenings_ < mostSharpenings;
}

void Smoothing::sharpen()
{
    sharpenings_ += halfWidths_.empty() ? 0 : 1;
    for (double& width : halfWidths_)
        width /= 4;
    blur();
}

} // namespace stochtrans
