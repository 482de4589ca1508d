#include "core/random/moments.h"

#include "core/random/special_functions.h"

#include <algorithm>
#include <cmath>

namespace stochtrans {

void Moments::merge(const Moments& other)
{
    if (count_ == 0)
        origin_ = other.origin_;
    const double shift = other.origin_ - origin_;
    const auto otherCount = static_cast<double>(other.count_);
    squares_ += other.squares_ + shift * (2 * other.sum_ + otherCount * shift);
    sum_ += other.sum_ + otherCount * shift;
    count_ += other.count_;
}

double Moments::mean() const
{
    return count_ == 0 ? 0 : origin_ + sum_ / static_cast<double>(count_);
}

double Moments::variance() const
{
    const auto count = static_cast<double>(count_);
    return count_ < 2 ? 0 : std::max(0.0, squares_ - sum_ * sum_ / count) / (count - 1);
}

double Moments::standardError() const
{
    return count_ == 0 ? 0 : std::sqrt(variance() / static_cast<double>(count_));
}

Estimate Moments::estimate(double confidence, double offset) const
{
    return sampledEstimate(offset + mean(), standardError(), count_, confidence);
}

Estimate exactEstimate(double value, double confidence)
{
    return {value, value, value, confidence, 0};
}

Estimate sampledEstimate(double value, double standardError, std::int64_t samples, double confidence)
{
    const auto degrees = static_cast<double>(std::max<std::int64_t>(samples - 1, 1));
    const double halfWidth = -standardError * math::studentQuantile(degrees, (1 - confidence) / 2);
    return {value, value - halfWidth, value + halfWidth, confidence, samples};
}

} // namespace stochtrans
