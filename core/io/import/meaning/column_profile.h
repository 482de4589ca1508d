#pragma once

#include "core/io/import/words/name_index.h"
#include "core/io/tables/grid.h"

#include <vector>

namespace stochtrans {

/// What a column holds below its heading, counted in a sample of the rows.
struct ColumnProfile {
    QString heading;
    int filled = 0;
    int numbers = 0;
    int dates = 0;
    int suppliers = 0; ///< Cells that are a known supplier's name.
    int consumers = 0;
    int distinct = 0;
    bool countsUp = true; ///< By one from row to row.

    [[nodiscard]] bool isMostly(int count) const { return 2 * count > filled; }
    [[nodiscard]] bool holdsNumbers() const { return isMostly(numbers); }
    [[nodiscard]] bool holdsDates() const { return isMostly(dates); }
    [[nodiscard]] bool holdsWords() const { return isMostly(filled - numbers - dates); }
    [[nodiscard]] bool repeats() const { return distinct < filled; }
    /// Whether it numbers the rows, as data frames and databases do.
    [[nodiscard]] bool isIndex() const;
};

/// For the first few hundred columns: no list is wider, and no matrix has its names further in.
[[nodiscard]] std::vector<ColumnProfile> profileColumns(const Grid& grid, int header,
                                                        const KnownNames& known);

} // namespace stochtrans
