#pragma once

#include <nlohmann/json.hpp>

#include <string_view>

namespace stochtrans {

/// Parses JSON within the limits on size and nesting, refusing a key that stands twice. Throws InputError.
[[nodiscard]] nlohmann::json parseJson(std::string_view text);

} // namespace stochtrans
