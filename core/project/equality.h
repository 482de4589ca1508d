#pragma once

// The one rule by which inputs are equal. Every operator== of a scenario or a project follows it.

#include "core/project/project.h"

#include <algorithm>

namespace stochtrans {

/// As ==, except that an empty cell equals another, and unreadable text equals itself.
[[nodiscard]] bool isSameNumber(std::optional<double> a, std::optional<double> b);
[[nodiscard]] bool sameNumbers(std::span<const double> a, std::span<const double> b);

/// Whether nothing differs but the user's plans and the pins.
[[nodiscard]] bool haveSameInputs(const Project& a, const Project& b);
/// The same for all that one product's own plan rests on, which both must have. The limits are no part of it.
[[nodiscard]] bool haveSameInputs(const Project& a, const Project& b, int product);

} // namespace stochtrans
