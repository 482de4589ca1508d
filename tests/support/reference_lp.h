#pragma once

#include <stochtrans/scenario.h>

#include <optional>

namespace stochtrans::test {

/// The optimum of a separable scenario whose demands are all discrete, by Clp on the textbook model with a
/// shortage and a surplus for each outcome. It shares no code with the solver. None when there is no plan.
[[nodiscard]] std::optional<double> referenceOptimum(const Scenario& scenario);

} // namespace stochtrans::test
