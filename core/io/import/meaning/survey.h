#pragma once

#include "core/io/import/meaning/block.h"
#include "core/io/import/words/name_index.h"

#include <algorithm>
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
    [[nodiscard]] bool holdsAmounts() const { return holdsNumbers() && !isIndex(); }
    [[nodiscard]] int sites() const { return std::max(suppliers, consumers); }
    [[nodiscard]] bool holdsSites() const { return isMostly(sites()); }
    [[nodiscard]] bool repeats() const { return distinct < filled; }
    /// Whether it numbers the rows, as data frames and databases do.
    [[nodiscard]] bool isIndex() const;
};

/// A block with what its header and its columns show, from which each way to read it starts.
struct Survey {
    Block block;
    int header = -1;                    ///< The row that heads the numbers; -1 if they have none.
    std::vector<ColumnProfile> columns; ///< Only the first few hundred.

    Survey(Block own, const KnownNames& known);

    [[nodiscard]] const Grid& grid() const { return *block.grid; }
};

/// The heading of a column, which may stand in a line of its own above or below the header.
[[nodiscard]] QString headingOf(const Grid& grid, int header, int column);
/// The texts above a table, the nearest first.
[[nodiscard]] QStringList titlesOf(const Grid& grid, int header);

} // namespace stochtrans
