#pragma once

#include "core/support/interrupt.h"

#include <stochtrans/solve.h>

namespace stochtrans {

/// A sample size that gives useful intervals within a second or two.
[[nodiscard]] std::int64_t affordableSamples(const Scenario& scenario);

/// solve() as one step of a longer job. Throws Interrupted when the job is cancelled.
[[nodiscard]] Result solveWithin(const Scenario& scenario, const Progress& progress, const Plan& start = {});

/// The expected cost of a plan: in closed form when the scenario is separable, and sampled otherwise.
[[nodiscard]] Estimate expectedCost(const Scenario& scenario, const Plan& plan,
                                    const Progress& progress = {});

/// The expected cost of the second plan in its scenario less that of the first in its own, on common draws.
[[nodiscard]] Estimate costDifference(const Scenario& firstScenario, const Plan& first,
                                      const Scenario& secondScenario, const Plan& second,
                                      const Progress& progress = {});

/// Whether sampling error alone could explain a difference.
[[nodiscard]] inline bool isWithinNoise(const Estimate& difference)
{
    return !difference.isExact() && difference.lower <= 0 && difference.upper >= 0;
}

} // namespace stochtrans
