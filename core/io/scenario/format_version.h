#pragma once

#include "core/project/project.h"

#include <string_view>

namespace stochtrans {

inline constexpr std::string_view scenarioFormat = "stochtrans-scenario";
/// The newest version that is read. Each has a sample in tests/data.
inline constexpr int newestVersion = 3;

/// The oldest version that holds the whole scenario. It is saved as that, so that older releases open it.
[[nodiscard]] int versionOf(const Project& project);

} // namespace stochtrans
