#pragma once

#include "core/model/model.h"
#include "core/solver/run.h"

namespace stochtrans {

/// The method of Zykina and Kaneva, "Algorithm for Solving Stochastic Transportation Problem" (2017), mended
/// as docs/paper.md describes. Steps and equations are cited by the paper's numbers.
[[nodiscard]] Result solveByFeasibleDirections(const Model& model, Run& run);

} // namespace stochtrans
