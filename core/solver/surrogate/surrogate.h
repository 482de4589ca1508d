#pragma once

#include "core/solver/run.h"

namespace stochtrans {

/// The exact optimum, with a proven bound and no sampling.
[[nodiscard]] Result solveSeparable(const Scenario& scenario, Run& run);

/// A local optimum, by solving one separable stand-in after another.
[[nodiscard]] Result solveCoupled(const Scenario& scenario, Run& run);

} // namespace stochtrans
