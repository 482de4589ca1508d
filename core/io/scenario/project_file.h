#pragma once

#include "core/project/project.h"

#include <string_view>

namespace stochtrans {

/// What the public parseScenario() and formatScenario() do, for a Project.
[[nodiscard]] Project parseProject(std::string_view text);
[[nodiscard]] std::string formatProject(const Project& project);

} // namespace stochtrans
