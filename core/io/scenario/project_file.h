#pragma once

#include "core/project/project.h"

#include <string_view>

namespace stochtrans {

/// What the public parseScenario() and formatScenario() do, for a Project.
[[nodiscard]] Project parseProject(std::string_view text);
[[nodiscard]] std::string formatProject(const Project& project);

inline constexpr std::string_view scenarioFormat = "stochtrans-scenario";
/// The newest version that is read. Each has a sample in tests/data.
inline constexpr int newestVersion = 3;

/// The oldest version that holds the whole scenario. It is saved as that, so that older releases open it.
[[nodiscard]] int versionOf(const Project& project);

} // namespace stochtrans
