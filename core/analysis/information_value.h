#pragma once

#include "core/solver/joint_flows.h"
#include "core/support/interrupt.h"

#include <stochtrans/solve.h>

#include <optional>
#include <string_view>

namespace stochtrans {

/// What planning for uncertainty saves, and what being rid of it would.
struct InformationValue {
    Estimate expectedCost;
    /// Of the plan that is optimal when every demand equals its mean. It ignores any coupling, and keeps the
    /// deliveries that service levels ask for.
    Estimate meanPlanCost;
    Estimate vss; ///< The value of the stochastic solution: meanPlanCost - expectedCost.
    /// Of planning anew for each outcome of demand. None for a coupled scenario.
    std::optional<Estimate> perfectInformationCost;
    std::optional<Estimate> evpi; ///< The expected value of perfect information.
};

/// Of all these products together. `plans` are their optimal plans.
[[nodiscard]] InformationValue valueOfInformation(const JointFlows& flows, const Plans& plans,
                                                  const Progress& progress = {});

} // namespace stochtrans
