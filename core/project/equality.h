#pragma once

// The one rule by which inputs are equal. Every operator== of a scenario or a project follows it.

#include "core/project/project.h"

namespace stochtrans {

/// As ==, except that an empty cell equals another, and unreadable text equals itself.
[[nodiscard]] bool isSameNumber(std::optional<double> a, std::optional<double> b);
[[nodiscard]] bool sameNumbers(std::span<const double> a, std::span<const double> b);

/// Whether nothing differs but the user's plans and the pins.
[[nodiscard]] bool haveSameInputs(const Project& a, const Project& b);
/// The same for one product, which both must have, and all that it shares with the others but the limits.
[[nodiscard]] bool haveSameInputs(const Project& a, const Project& b, int product);

} // namespace stochtrans
