#pragma once

#include "core/model/instance.h"
#include "core/solver/products/solve_products.h"
#include "core/solver/run.h"

namespace stochtrans {

/// The optimum of separable products under limits that bind, with a proven bound. `alone` are the plans that
/// they would have without the limits. Throws InputError, which names each limit that no plan can keep.
[[nodiscard]] Result solveWithinLimits(const Instance& instance, const Plans& alone, Run& run,
                                       const InstanceControl& control);

/// A local optimum of products with links under limits, which need not bind. Throws InputError likewise.
[[nodiscard]] Result solveLinkedWithinLimits(const Instance& instance, Run& run,
                                             const InstanceControl& control);

} // namespace stochtrans
