#pragma once

#include <stochtrans/scenario.h>
#include <stochtrans/validation.h>

#include <filesystem>
#include <string>
#include <string_view>

namespace stochtrans {

/// Reads the JSON text of a scenario file. Throws InputError when its structure is wrong; a bad value in a
/// cell is kept for validate() to report, so that unfinished work can be opened.
[[nodiscard]] Scenario parseScenario(std::string_view text);

/// parseScenario() on the contents of a file.
[[nodiscard]] Scenario loadScenario(const std::filesystem::path& path);

/// The JSON text that parseScenario() reads back as the same scenario.
[[nodiscard]] std::string formatScenario(const Scenario& scenario);

} // namespace stochtrans
