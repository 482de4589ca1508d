#pragma once

// The first stage of an import: where on a sheet the tables stand.

#include "core/io/tables/grid.h"

#include <vector>

namespace stochtrans {

/// The blocks of a sheet, each with the titles above it. Empty rows and columns alone part nothing, as they
/// also stand inside tables: a block ends where another's header begins, or where rows no longer line up.
[[nodiscard]] std::vector<QRect> findBlocks(const Grid& sheet);

} // namespace stochtrans
