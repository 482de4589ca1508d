#pragma once

#include "core/model/instance.h"

#include <string>

namespace stochtrans {

/// The instance as a linear program in free MPS. It is exact for discrete demand; any other is cut into at
/// least `pieces`, which overstates the cost slightly. Throws InputError unless Job::LinearModel is
/// supported.
[[nodiscard]] std::string mpsModel(const Instance& instance, int pieces = 400);

} // namespace stochtrans
