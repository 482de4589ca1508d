#pragma once

#include <optional>
#include <string>

namespace stochtrans {

/// The values that a number may take, beside being finite and within caps::magnitude.
enum class Range {
    Any,
    NotNegative,
    Positive,
    Probability,
    OpenUnitInterval,
    Correlation,
    Factor,
    Latitude,
    Longitude
};

[[nodiscard]] bool isInRange(double value, Range range);
/// Why the value is out of range, as in "must be zero or more, not -3".
[[nodiscard]] std::optional<std::string> rangeFault(double value, Range range);

} // namespace stochtrans
