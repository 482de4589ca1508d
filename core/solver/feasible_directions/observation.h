#pragma once

#include "core/sampling/slope_sample.h"
#include "core/solver/feasible_directions/hotelling.h"
#include "core/solver/feasible_directions/projection.h"

#include <stochtrans/solve.h>

#include <vector>

namespace stochtrans {

/// What one iteration's sample tells about its plan.
struct Observation {
    Sampling sampling = {};          ///< N^k draws.
    SlopeSample sample = {};         ///< With the covariance that stands for Q.
    std::vector<double> slopes = {}; ///< The mean slope in each delivery, from which the gradient follows.
    Estimate cost = {};              ///< F
    double negligible = 0;           ///< A saving too small to go on for.
    Projection projection = {};      ///< d^k
    HotellingTest hotelling = {};
    std::optional<Obstacle> obstacle = {};
};

} // namespace stochtrans
