#pragma once

#include "core/model/model.h"

#include <stochtrans/solve.h>

namespace stochtrans {

/// solve() for a caller that has compiled the scenario already. A `deadline` overrules its time limit.
[[nodiscard]] Result solve(const Model& model, const SolveControl& control = {},
                           std::optional<Interrupt::Clock::time_point> deadline = {});

} // namespace stochtrans
