#pragma once

#include "core/io/tables/grid.h"

namespace stochtrans {

enum class CellKind {
    Empty,
    Number, ///< Also what stands where a number failed, such as #N/A.
    Date,
    Text,
    Mark, ///< A dash, "n/a", or the sign of a constraint.
};

[[nodiscard]] CellKind cellKind(const Grid& grid, const Grid::Cell& cell);
[[nodiscard]] CellKind cellKind(const Grid& grid, int row, int column);
[[nodiscard]] bool hasNumber(const Grid& grid, std::span<const Grid::Cell> cells);

/// For judging a layout only: it takes a decimal point where the text leaves the mark open.
[[nodiscard]] std::optional<double> roughNumber(const Grid& grid, int row, int column);
/// Whether the numbers among the cells are at least two, and go up by one, as numbered names do.
[[nodiscard]] bool countsUp(const Grid& grid, int row, std::span<const Grid::Cell> cells);

} // namespace stochtrans
