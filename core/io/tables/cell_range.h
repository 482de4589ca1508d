#pragma once

// Cells of a sheet. As a point, a cell has its column in x, from 0, and its row in y, from 1.

#include <QRect>
#include <QString>

#include <optional>

namespace stochtrans {

/// A, B, ..., Z, AA, ...
[[nodiscard]] QString columnLetters(int column);
/// The inverse, in either letter case.
[[nodiscard]] std::optional<int> columnOfLetters(QStringView letters);

/// From "B2" or "$B$2".
[[nodiscard]] std::optional<QPoint> parseCell(QStringView text);
/// From "B2:F9", or from one cell.
[[nodiscard]] std::optional<QRect> parseRange(QStringView text);
[[nodiscard]] QString rangeText(const QRect& range);

} // namespace stochtrans
