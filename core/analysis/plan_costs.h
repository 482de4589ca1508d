#pragma once

#include "core/model/instance.h"
#include "core/support/interrupt.h"

#include <stochtrans/solve.h>

namespace stochtrans {

/// A sample size that gives useful intervals within a second or two.
[[nodiscard]] std::int64_t affordableSamples(const Model& model);
[[nodiscard]] std::int64_t affordableSamples(const Instance& instance);

/// solve() by the surrogate method, as one step of a longer job. Throws Interrupted when the job is
/// cancelled.
[[nodiscard]] Result solveWithin(const Model& model, const Progress& progress, const Plan& start = {});
/// The same, without the values of any limits.
[[nodiscard]] Result solveWithin(const Instance& instance, const Progress& progress);

/// The expected cost of a plan: in closed form where there is one, and sampled otherwise.
[[nodiscard]] Estimate expectedCost(const Model& model, const Plan& plan, const Progress& progress = {});

/// The expected cost of the second plan in its model less that of the first in its own, on common draws.
[[nodiscard]] Estimate costDifference(const Model& firstModel, const Plan& first, const Model& secondModel,
                                      const Plan& second, const Progress& progress = {});

/// The same for the results of two instances. Their products are matched by name.
[[nodiscard]] Estimate costDifference(const Instance& firstInstance, const Result& first,
                                      const Instance& secondInstance, const Result& second,
                                      const Progress& progress = {});

/// Two costs that differ by `change`. Costs from different draws can have more noise than their difference,
/// so one of them, an exact one if possible, gives the other.
[[nodiscard]] std::pair<Estimate, Estimate> reconciled(const Estimate& first, const Estimate& second,
                                                       const Estimate& change);

/// Whether sampling error alone could explain a difference.
[[nodiscard]] inline bool isWithinNoise(const Estimate& difference)
{
    return !difference.isExact() && difference.lower <= 0 && difference.upper >= 0;
}

} // namespace stochtrans
