#pragma once

#include <algorithm>
#include <cmath>
#include <optional>
#include <span>

namespace stochtrans {

/// As ==, except that one empty cell equals another.
[[nodiscard]] inline bool isSameNumber(std::optional<double> a, std::optional<double> b)
{
    return a == b || (a && b && std::isnan(*a) && std::isnan(*b));
}

[[nodiscard]] inline bool sameNumbers(std::span<const double> a, std::span<const double> b)
{
    return std::ranges::equal(a, b, isSameNumber);
}

} // namespace stochtrans
