#pragma once

#include <stochtrans/scenario.h>

#include <optional>

namespace stochtrans::test {

/// The optimum of a separable scenario with discrete demands, by Clp, or by Cbc where it has packs. The model
/// has a shortage and a surplus for every outcome, and shares no code with the solvers. None if it has no
/// plan.
[[nodiscard]] std::optional<double> referenceOptimum(const Scenario& scenario);

/// That of an MPS file, by the same solvers.
[[nodiscard]] std::optional<double> optimumOfFile(const std::string& path);

} // namespace stochtrans::test
