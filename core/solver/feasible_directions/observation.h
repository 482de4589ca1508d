#pragma once

#include "core/sampling/slope_sample.h"
#include "core/solver/feasible_directions/hotelling.h"
#include "core/solver/feasible_directions/projection.h"
#include "core/solver/local_cost.h"

#include <stochtrans/solve.h>

#include <vector>

namespace stochtrans {

/// What one iteration's sample tells about its plan.
struct Observation {
    Sampling sampling = {}; ///< N^k draws.
    SlopeSample sample = {};
    SlopeNoise noise = {};      ///< It stands for Q.
    Estimate cost = {};         ///< F
    double negligible = 0;      ///< A saving too small to go on for.
    Projection projection = {}; ///< d^k, from the plain mean of the sampled slopes.
    HotellingTest hotelling = {};
    std::optional<Obstacle> obstacle = {};

    // For all but the paper's step. See Course.
    std::vector<LocalCost> locals = {};
    bool drifts = false;
    bool hasDrifted = false;
    double descentLeft = 0;
};

} // namespace stochtrans
