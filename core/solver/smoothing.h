#pragma once

#include "core/model/model.h"

#include <span>
#include <vector>

namespace stochtrans {

/// Whether slopes change little within a fraction of a spread of demand, so that a search can follow a drift.
enum class Terrain { Smooth, Kinked };

/// Discrete demand puts kinks in the cost, where a gradient says little. The sampling methods therefore
/// search with a little uniform noise added to such demands, and narrow it each time they settle, until it no
/// longer matters.
class Smoothing {
public:
    /// Costs that are not sampled need no blur.
    explicit Smoothing(std::vector<DeliveryCost> sharp, bool isSampled = true);

    /// For Sampling::blur; empty when all demands are continuous.
    [[nodiscard]] std::span<const double> halfWidths() const { return halfWidths_; }
    /// The consumers' own costs, on the blurred demands.
    [[nodiscard]] const std::vector<DeliveryCost>& costs() const { return blurred_; }

    /// The most that the noise can cost at these deliveries.
    [[nodiscard]] double atStake(std::span<const double> delivered) const;
    /// It is smooth under the first, wide blur, unless the cost has dips.
    [[nodiscard]] Terrain terrain(const Model& model) const
    {
        return sharpenings_ > 0 || model.hasDips() ? Terrain::Kinked : Terrain::Smooth;
    }
    [[nodiscard]] bool canSharpen() const;
    void sharpen();

private:
    void blur();

    std::vector<DeliveryCost> sharp_;
    std::vector<DeliveryCost> blurred_;
    std::vector<double> halfWidths_;
    int sharpenings_ = 0;
};

} // namespace stochtrans
