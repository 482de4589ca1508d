#pragma once

#include "core/solver/feasible_directions/projection.h"
#include "core/support/interrupt.h"

#include <stochtrans/solve.h>

namespace stochtrans {

/// Whether the projected gradient d differs from zero by more than its sampling error.
struct HotellingTest {
    int rank = 0;             ///< r, of the covariance Q of d.
    double distance = 0;      ///< d' Q^+ d
    OptimalityTest test = {}; ///< Against the Fisher quantile.

    [[nodiscard]] bool passes() const { return test.statistic <= test.threshold; }
};

/// How sure the slopes are from which a gradient was made.
struct SlopeNoise {
    Table covariance = {};      ///< Of one draw's slopes...
    double covarianceDraws = 0; ///< ...as this many draws give it.
    double meanDraws = 0;       ///< N
};

/// The paper's Step 1.7 and the first half of Step 1.8. `level` is that of the Fisher quantile.
[[nodiscard]] HotellingTest testDirection(const Projection& projection, const SlopeNoise& noise, double level,
                                          const Interrupt& interrupt);

} // namespace stochtrans
