#pragma once

#include "core/sampling/slope_sample.h"
#include "core/solver/feasible_directions/projection.h"

#include <stochtrans/solve.h>

namespace stochtrans {

/// Whether the projected gradient d differs from zero by more than its sampling error.
struct HotellingTest {
    int rank = 0;             ///< r, of the covariance Q of d.
    double distance = 0;      ///< d' Q^+ d
    double noiseFree = 0;     ///< The length of the part of d that changes deliveries but has no variance.
    OptimalityTest test = {}; ///< (N - r) / r * distance, against the Fisher quantile.

    [[nodiscard]] bool passes() const { return test.statistic <= test.threshold; }
};

/// The paper's Step 1.7 and the first half of Step 1.8. `level` is that of the Fisher quantile.
[[nodiscard]] HotellingTest testDirection(const Projection& projection, const SlopeSample& sample,
                                          double level, const Interrupt& interrupt);

} // namespace stochtrans
