#pragma once

#include <QString>

#include <optional>

namespace stochtrans {

/// What a workbook shows a stored number as, where that changes its meaning.
enum class CellFormat { Number, Percent, Date };

/// `code` is empty for a built-in format.
[[nodiscard]] CellFormat cellFormatOf(int id, const QString& code);

/// The number as a text table would have it, such as 20% or 2026-03-01; none when it is shown as a number.
/// A date is a count of days from the end of 1899.
[[nodiscard]] std::optional<QString> formattedText(double number, CellFormat format);

} // namespace stochtrans
