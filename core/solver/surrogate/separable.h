#pragma once

#include "core/model/model.h"
#include "core/solver/run.h"

namespace stochtrans {

/// The surrogate method where the cost has a closed form: the exact optimum, with a proven bound and no
/// sampling.
[[nodiscard]] Result solveSeparable(const Model& model, Run& run);

} // namespace stochtrans
