#pragma once

#include "app/cli/output.h"
#include "core/analysis/link_value.h"

#include <optional>

// What `evaluate` and `analyze` say of the links of a coupled scenario.
namespace stochtrans::cli {

/// Null without links.
[[nodiscard]] Json linksJson(const Outline& outline, const std::optional<LinkValue>& value);
void printLinks(const Outline& outline, const std::optional<LinkValue>& value);

} // namespace stochtrans::cli
