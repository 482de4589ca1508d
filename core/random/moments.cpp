#include "core/random/moments.h"

#include "core/random/special_functions.h"
#include "core/support/vectorized.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace stochtrans {

template <typename IsTaken>
void Moments::addTaken(std::span<const double> values, IsTaken isTaken)
{
    // A fixed number of partial sums gives the same bits at every width of vector instructions.
    constexpr std::size_t parts = 8;
    std::size_t next = 0;
    if (count_ == 0) {
        while (next < values.size() && !isTaken(next))
            ++next;
        origin_ = next < values.size() ? values[next] : 0;
    }
    std::array<double, parts> counts{};
    std::array<double, parts> sums{};
    std::array<double, parts> squares{};
    const auto take = [&, origin = origin_](std::size_t part, std::size_t k) {
        const double taken = isTaken(k) ? 1 : 0;
        const double deviation = taken * (values[k] - origin);
        counts[part] += taken;
        sums[part] += deviation;
        squares[part] += deviation * deviation;
    };
    for (next = 0; next + parts <= values.size(); next += parts) {
#pragma omp simd
        for (std::size_t part = 0; part < parts; ++part)
            take(part, next + part);
    }
    const auto total = [](const std::array<double, parts>& p) {
        return ((p[0] + p[4]) + (p[2] + p[6])) + ((p[1] + p[5]) + (p[3] + p[7]));
    };
    count_ += static_cast<std::int64_t>(total(counts));
    sum_ += total(sums);
    squares_ += total(squares);
    for (; next < values.size(); ++next)
        if (isTaken(next))
            add(values[next]);
}

STOCHTRANS_VECTORIZED void Moments::add(std::span<const double> values)
{
    addTaken(values, [](std::size_t) { return true; });
}

STOCHTRANS_VECTORIZED void Moments::addWhere(std::span<const double> values, std::span<const double> keys,
                                             bool isPositive)
{
    if (isPositive)
        addTaken(values, [keys](std::size_t k) { return keys[k] > 0; });
    else
        addTaken(values, [keys](std::size_t k) { return keys[k] <= 0; });
}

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

void mergeEach(std::span<Moments> earlier, std::span<const Moments> later)
{
    for (std::size_t k = 0; k < earlier.size(); ++k)
        earlier[k].merge(later[k]);
}

Estimate negated(const Estimate& estimate)
{
    return {-estimate.value, -estimate.upper, -estimate.lower, estimate.confidence, estimate.samples};
}

Estimate sumOf(const Estimate& first, const Estimate& second)
{
    return {first.value + second.value, first.lower + second.lower, first.upper + second.upper,
            second.confidence, std::max(first.samples, second.samples)};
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
