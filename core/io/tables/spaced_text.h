#pragma once

// Text whose columns stand apart by spaces alone, as programs print tables.

#include "core/io/tables/grid.h"

#include <QStringList>

namespace stochtrans {

/// Whether numbers stand between spaces in these lines, and no comma separates anything.
[[nodiscard]] bool looksSpaced(const QStringList& lines);

/// Where the columns are lined up, a name may have spaces and a cell may be empty. Otherwise each word is a
/// cell. Throws InputError.
void readSpaced(QStringView text, int mostRows, Grid& grid);

} // namespace stochtrans
