#pragma once

#include "core/solver/joint_flows.h"
#include "core/solver/run.h"

#include <string_view>

namespace stochtrans {

/// Ends an interrupted run with the best plans that it knows. Without any, it throws InputError and says that
/// it has found no plan that is `wanted`.
[[nodiscard]] Result finishEarly(const JointFlows& flows, Run& run, std::string_view wanted);

} // namespace stochtrans
