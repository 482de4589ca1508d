#pragma once

#include "core/sampling/slope_sample.h"

#include <span>

namespace stochtrans {

/// The covariance of one draw's slopes, from the latest samples together. One sample by itself often misses a
/// rare, large slope, and then takes its mean for far surer than it is.
class PooledCovariance {
public:
    void add(const SlopeSample& sample);

    /// It counts one more draw for each consumer, in which its slope is off by its kink. A slope that has
    /// never varied thus has the doubt that the number of draws leaves.
    [[nodiscard]] Table matrix(std::span<const DeliveryCost> costs) const;
    /// The size of one sample that would give it as precisely.
    [[nodiscard]] double draws() const { return weight_ * weight_ / squaredWeight_; }

private:
    Table mean_;
    double weight_ = 0; ///< The sum over all draws, as is the next.
    double squaredWeight_ = 0;
};

} // namespace stochtrans
