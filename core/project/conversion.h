#pragma once

// The edge of the library: other programs see a Scenario, and everything inside works on a Project.

#include "core/project/project.h"

namespace stochtrans {

[[nodiscard]] Project projectOf(const Scenario& scenario);
[[nodiscard]] Scenario scenarioOf(const Project& project);

} // namespace stochtrans
