#pragma once

#include <string_view>

namespace stochtrans {

inline constexpr std::string_view scenarioFormat = "stochtrans-scenario";
/// Raising it needs a migration in the reader and a new sample in tests/data.
inline constexpr int scenarioVersion = 1;

} // namespace stochtrans
