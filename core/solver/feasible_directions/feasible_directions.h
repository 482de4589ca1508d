#pragma once

#include "core/model/model.h"
#include "core/solver/run.h"

namespace stochtrans {

/// The method of Zykina and Kaneva, mended as docs/methods.md describes.
/// Throws InputError for service levels and whole units.
[[nodiscard]] Result solveByFeasibleDirections(const Model& model, Run& run);

} // namespace stochtrans
