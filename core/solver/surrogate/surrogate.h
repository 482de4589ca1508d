#pragma once

#include "core/model/model.h"
#include "core/solver/run.h"

namespace stochtrans {

/// The exact optimum, with a proven bound and no sampling.
[[nodiscard]] Result solveSeparable(const Model& model, Run& run);

/// A local optimum, by solving one separable stand-in after another.
[[nodiscard]] Result solveCoupled(const Model& model, Run& run);

} // namespace stochtrans
