#pragma once

// Text typed where a number belongs is stored as a NaN whose payload indexes Project::unreadableEntries.
// The text thus follows its cell through every insertion, removal and undo, and a table stays plain doubles.

#include "core/project/project.h"

#include <optional>
#include <string>
#include <string_view>

namespace stochtrans {

/// The value that stands for `text` in a cell of this scenario.
[[nodiscard]] double keepUnreadable(Project& project, std::string text);
/// The text that `value` stands for, if it came from keepUnreadable().
[[nodiscard]] std::optional<std::string_view> unreadableText(const Project& project, double value);
/// Whether a cell is `missing`, rather than a number or unreadable text.
[[nodiscard]] bool isBlank(double value);

} // namespace stochtrans
