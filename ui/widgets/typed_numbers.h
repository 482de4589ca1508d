#pragma once

#include "core/io/tables/numbers.h"

#include <QString>

#include <optional>

namespace stochtrans::ui {

/// A number as the user would type it, with every digit.
[[nodiscard]] QString editableText(double value);
/// A number typed or pasted in the user's locale; the other decimal mark is taken where it is unmistakable.
[[nodiscard]] std::optional<double> typedNumber(const QString& text);
[[nodiscard]] DecimalMark localDecimalMark();

} // namespace stochtrans::ui
