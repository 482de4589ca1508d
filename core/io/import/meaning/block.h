#pragma once

#include "core/io/import/import_table.h"
#include "core/io/import/words/name_index.h"

namespace stochtrans {

/// A range of a sheet whose meaning is sought.
struct Block {
    GridPointer sheet;
    QRect range;
    GridPointer grid; ///< Its cells.
    /// Whether the user marked it out, so that its names may stand outside it.
    bool isChosen = false;

    Block(GridPointer wholeSheet, const QRect& cells, bool byUser = false);
    [[nodiscard]] Block turned() const;
    /// The name of the sheet, or of a text file without its suffix.
    [[nodiscard]] QString sheetName() const;
    /// A table of all its cells.
    [[nodiscard]] ImportTable table(TableKind kind, Layout layout) const;
};

/// The row that heads the numbers; -1 if they have none.
[[nodiscard]] int findHeader(const Grid& grid, const KnownNames& known);
/// R, and a copy from a web page, leave the corner out of the header. This moves such a header over its
/// columns.
void alignHeader(Block& block, int header, const KnownNames& known);
/// The heading of a column, which may stand in a line of its own above or below the header.
[[nodiscard]] QString headingOf(const Grid& grid, int header, int column);
/// The texts above a table, the nearest first.
[[nodiscard]] QStringList titlesOf(const Grid& grid, int header);

/// The nearest names above a range of a sheet, one for each of its columns; none if there are none.
[[nodiscard]] QStringList namesAbove(const Grid& sheet, const QRect& range);
/// The same to the left, for each of the given lines.
[[nodiscard]] QStringList namesLeftOf(const Grid& sheet, int column, std::span<const int> lines);

} // namespace stochtrans
