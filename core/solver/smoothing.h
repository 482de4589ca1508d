#pragma once

#include "core/model/delivery_cost.h"

#include <span>
#include <vector>

namespace stochtrans {

/// Discrete demand puts kinks in the cost, where a gradient says little. The sampling methods therefore
/// search with a little uniform noise added to such demands, and narrow it each time they settle, until it no
/// longer matters.
class Smoothing {
public:
    explicit Smoothing(std::vector<DeliveryCost> sharp);

    /// For Sampling::blur; empty when all demands are continuous.
    [[nodiscard]] std::span<const double> halfWidths() const { return halfWidths_; }
    /// The consumers' own costs, on the blurred demands.
    [[nodiscard]] const std::vector<DeliveryCost>& costs() const { return blurred_; }

    /// The most that the noise can cost at these deliveries.
    [[nodiscard]] double atStake(std::span<const double> delivered) const;
    /// Whether that is more than negligible, and the noise can still be narrowed.
    [[nodiscard]] bool matters(std::span<const double> delivered, double negligible) const;
    void sharpen();

private:
    void blur();

    std::vector<DeliveryCost> sharp_;
    std::vector<DeliveryCost> blurred_;
    std::vector<double> halfWidths_;
    int sharpenings_ = 0;
};

} // namespace stochtrans
