#pragma once

#include <QString>

// The words that mark a row or a column as something other than data.
namespace stochtrans {

/// "Total", "Grand total:" and their like, but not "Total Energies".
[[nodiscard]] bool isTotalsLabel(const QString& text);

/// Those, and the "Supply" and "Demand" at the edges of a textbook's table of costs.
[[nodiscard]] bool isMarginLabel(const QString& text);

/// Where a date belongs: anything that speaks of a total, an average or the like.
[[nodiscard]] bool isSummaryLabel(const QString& text);

} // namespace stochtrans
