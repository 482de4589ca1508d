#pragma once

#include "core/solver/run.h"

namespace stochtrans {

/// The method of Zykina and Kaneva, mended as docs/methods.md describes.
/// Throws InputError for service levels and whole units.
[[nodiscard]] Result solveByFeasibleDirections(const Scenario& scenario, Run& run);

} // namespace stochtrans
