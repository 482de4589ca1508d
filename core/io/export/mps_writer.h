#pragma once

#include <stochtrans/scenario.h>

#include <string>

namespace stochtrans {

/// Throws InputError for a coupled scenario.
void requireLinear(const Scenario& scenario);

/// A valid, separable scenario as a linear program in free MPS, forecast for its date if it has one. It is
/// exact for discrete demand; any other is cut into at least `pieces`, which overstates the cost slightly.
/// Throws InputError for a coupled scenario.
[[nodiscard]] std::string mpsModel(const Scenario& scenario, int pieces = 400);

} // namespace stochtrans
