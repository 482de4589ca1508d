#pragma once

#include "core/model/model.h"

#include <stochtrans/solve.h>

namespace stochtrans {

/// What a run takes instead of its options, when it is part of a larger job.
struct Overrides {
    std::optional<Interrupt::Clock::time_point> deadline = {};
    std::optional<Method> method = {};
};

/// Finds the best plan of one product by itself. Throws InputError when it has none.
[[nodiscard]] Result solve(const Model& model, const SolveControl& control = {},
                           const Overrides& overrides = {});

} // namespace stochtrans
