#pragma once

#include <stochtrans/estimate.h>

#include <cstdint>
#include <span>

namespace stochtrans {

/// The running mean and variance of a sample. Sums are taken around the first value, which keeps their
/// digits.
class Moments {
public:
    void add(double value)
    {
        if (count_ == 0)
            origin_ = value;
        const double deviation = value - origin_;
        sum_ += deviation;
        squares_ += deviation * deviation;
        ++count_;
    }
    /// Many at once, in vector instructions.
    void add(std::span<const double> values);
    /// Only those values whose key is positive, or else only the others.
    void addWhere(std::span<const double> values, std::span<const double> keys, bool isPositive);
    void merge(const Moments& other);

    [[nodiscard]] std::int64_t count() const { return count_; }
    [[nodiscard]] double mean() const;
    [[nodiscard]] double variance() const;
    [[nodiscard]] double standardError() const;
    /// The mean plus `offset`, with Student's interval.
    [[nodiscard]] Estimate estimate(double confidence, double offset = 0) const;

private:
    template <typename IsTaken>
    void addTaken(std::span<const double> values, IsTaken isTaken);

    std::int64_t count_ = 0;
    double origin_ = 0;
    double sum_ = 0;
    double squares_ = 0;
};

/// Merges two lists of the same length, place by place.
void mergeEach(std::span<Moments> earlier, std::span<const Moments> later);

/// The errors of the two may go together, so their intervals are added whole.
[[nodiscard]] Estimate sumOf(const Estimate& first, const Estimate& second);
[[nodiscard]] Estimate negated(const Estimate& estimate);
[[nodiscard]] Estimate exactEstimate(double value, double confidence);
[[nodiscard]] Estimate sampledEstimate(double value, double standardError, std::int64_t samples,
                                       double confidence);

} // namespace stochtrans
