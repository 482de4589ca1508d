#pragma once

#include "core/model/model.h"

#include <stochtrans/solve.h>

namespace stochtrans {

/// solve() for a caller that has compiled the scenario already.
[[nodiscard]] Result solve(const Model& model, const SolveControl& control = {});

} // namespace stochtrans
