#pragma once

#include "core/io/import/words/name_index.h"
#include "core/io/import/words/table_kind.h"
#include "core/io/tables/grid.h"
#include "core/io/tables/numbers.h"

#include <memory>
#include <optional>
#include <vector>

namespace stochtrans {

/// Where a table begins and what its columns hold.
struct Layout {
    int headerRow = 0;
    bool isMatrix = false;
    std::vector<std::string_view> roles; ///< For each column of the grid.

    [[nodiscard]] std::optional<int> column(std::string_view role) const;
};

/// A table to import, with whatever the user has said about it.
struct ImportTable {
    std::shared_ptr<const Grid> grid;
    TableKind kind = TableKind::Suppliers;
    std::optional<Layout> layout = {};
    std::optional<DecimalMark> decimalMark = {};
};

/// Finds the header below any titles: by its headings in a list, or by the names of known rows in a matrix.
[[nodiscard]] Layout detectLayout(const Grid& grid, TableKind kind, const NameIndex& suppliers,
                                  const NameIndex& consumers);

/// Whether the first row holds headings or names, and no entries.
[[nodiscard]] bool beginsWithHeadings(const Grid& grid, TableKind kind, const NameIndex& suppliers,
                                      const NameIndex& consumers);

/// What a table seems to hold, by its name, its headings and its shape. None for a table without a use.
[[nodiscard]] std::optional<TableKind> guessKind(const Grid& grid);

} // namespace stochtrans
