#pragma once

#include <stochtrans/scenario.h>

#include <string_view>

namespace stochtrans {

inline constexpr std::string_view scenarioFormat = "stochtrans-scenario";
/// The newest version that is read. Each has a sample in tests/data.
inline constexpr int newestVersion = 2;

/// The oldest version that holds the whole scenario. It is saved as that, so that older releases open it.
[[nodiscard]] int versionOf(const Scenario& scenario);

} // namespace stochtrans
