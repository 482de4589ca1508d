#pragma once

#include "core/solver/feasible_directions/step.h"

#include <cstdint>

namespace stochtrans {

/// The fewest draws on which Hotelling's test may end a run.
[[nodiscard]] std::int64_t decisiveSamples(const Model& model);

/// N^(k+1) by the paper's equation 18, within limits. `stepShare` is rho / rho-hat.
[[nodiscard]] std::int64_t nextSampleSize(const Model& model, const Observation& seen, double stepShare,
                                          StepRule rule);

} // namespace stochtrans
