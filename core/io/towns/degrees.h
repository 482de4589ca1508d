#pragma once

#include "core/project/locations.h"

#include <QString>

namespace stochtrans {

/// Reads 52.37, "52,37", "4.9 W" or 52°22'12"N. No angle has thousands, so either mark is the decimal one.
/// None for other text, and for the letter of a hemisphere that belongs to the other coordinate.
[[nodiscard]] std::optional<double> parseDegrees(const QString& text, const Coordinate& coordinate);

/// A latitude and a longitude in one text, as online maps give them: "52.37, 4.90".
[[nodiscard]] std::optional<Location> parseLocation(const QString& text);

} // namespace stochtrans
