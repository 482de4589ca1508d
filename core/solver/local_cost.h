#pragma once

#include "core/sampling/slope_sample.h"

#include <cmath>
#include <span>
#include <vector>

namespace stochtrans {

/// The length in which a delivery's steps are measured: the spread of its demand, unless that is so narrow
/// that they would get nowhere.
[[nodiscard]] double stepScale(const Distribution& demand);

/// What a sample tells of the cost near one consumer's delivery.
struct LocalCost {
    double delivered = 0;
    double scale = 0;   ///< See stepScale().
    double covered = 0; ///< The chance that it is not short.
    /// Its mean slopes in the draws where it is short, and in the rest. They are its penalties as the links
    /// leave them, and the best control variate for the cost.
    Penalties effective = {};
    /// Those two, weighted by their exact chances. That takes most of the noise out of the sampled mean.
    double slope = 0;
    double variance = 0; ///< Of one draw's slope around them. It comes from the links alone.
    double error = 0;    ///< The variance of `slope`.

    // Course sets these.
    double momentum = 0;        ///< A move to make beside the one that the slope asks for.
    double hiddenCurvature = 0; ///< What recent steps have met beyond all that a sample shows.

    /// The curvature that the links may add. The slope cannot change by more than its standard deviation when
    /// the delivery moves by that of demand (Stein's identity, with Cauchy and Schwarz's inequality).
    [[nodiscard]] double linkCurvature() const { return std::sqrt(variance) / scale; }
};

/// `own` holds the sampled distributions and the uncoupled penalties.
[[nodiscard]] std::vector<LocalCost> localCosts(std::span<const DeliveryCost> own,
                                                std::span<const double> delivered, const SlopeSample& sample);
/// `own` with the effective penalties: a control variate for the cost.
[[nodiscard]] std::vector<DeliveryCost> effectiveCosts(std::span<const DeliveryCost> own,
                                                       std::span<const LocalCost> locals);

} // namespace stochtrans
