#pragma once

#include "core/model/instance.h"
#include "core/support/interrupt.h"

#include <stochtrans/solve.h>

#include <optional>
#include <vector>

namespace stochtrans {

struct LockCost {
    int supplier = 0;
    int consumer = 0;
    /// What freeing this one alone would save. None where there are too many to solve again for each.
    std::optional<Estimate> cost = {};
};

struct LockCosts {
    std::vector<LockCost> locks;
    Estimate total; ///< What freeing them all would save.
};

/// What the locked shipments of one product add to the expected cost of all. Throws Interrupted.
[[nodiscard]] LockCosts lockCosts(const Instance& instance, const Result& result, int product,
                                  const Progress& progress = {});

} // namespace stochtrans
