#pragma once

#include "core/model/model.h"
#include "core/solver/run.h"

namespace stochtrans {

/// The exact optimum where the cost has a closed form, and else a local one.
[[nodiscard]] Result solveBySurrogate(const Model& model, Run& run);

} // namespace stochtrans
