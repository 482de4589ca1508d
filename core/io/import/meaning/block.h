#pragma once

#include "core/io/import/import_table.h"

namespace stochtrans {

/// A range of a sheet whose meaning is sought.
struct Block {
    GridPointer sheet;
    QRect range;
    GridPointer grid; ///< Its cells.
    /// Whether the user marked it out, so that its names may stand outside it.
    bool isChosen = false;

    Block(GridPointer wholeSheet, const QRect& cells, bool byUser = false);
    [[nodiscard]] bool isWholeSheet() const { return range == sheet->bounds(); }
    [[nodiscard]] Block turned() const;
    /// The name of the sheet, or of a text file without its suffix.
    [[nodiscard]] QString sheetName() const;
    /// A table of all its cells.
    [[nodiscard]] ImportTable table(TableKind kind, Layout layout) const;
};

/// The nearest names above a range of a sheet, one for each of its columns; none if there are none.
[[nodiscard]] QStringList namesAbove(const Grid& sheet, const QRect& range);
/// The same to the left, for each of one or more lines.
[[nodiscard]] QStringList namesLeftOf(const Grid& sheet, int column, std::span<const int> lines);

} // namespace stochtrans
