#pragma once

#include "core/io/import/reading/table_reader.h"

#include <functional>

namespace stochtrans {

struct MatrixAxes {
    const NameIndex& rows;
    const NameIndex& columns;
    bool isSquare = false;      ///< Otherwise the rows are suppliers, which may also run along the top.
    bool mustBeComplete = true; ///< Whether a name that is absent is an error.
};

/// Calls `onEntry(row, column, gridRow, gridColumn)` for each cell of a matrix, matched by name.
void readMatrix(TableReader& reader, const MatrixAxes& axes,
                const std::function<void(int, int, int, int)>& onEntry);

/// Calls `onRoute(supplier, consumer, gridRow)` for each row of a from/to list. A route listed twice is an
/// error.
void readRouteList(TableReader& reader, const NameIndex& suppliers, const NameIndex& consumers,
                   const std::function<void(int, int, int)>& onRoute);

/// Whether any of the rows has a known name in the column. If none has, one error says so.
bool namesAny(TableReader& reader, std::span<const int> rows, int column, const NameIndex& names,
              const char* noun);

/// For each column of entries, the row of the scenario that its heading names. In a history a heading
/// may say more than the name, and one that names nobody is left out.
[[nodiscard]] std::vector<std::pair<int, int>> matchHeadings(TableReader& reader, const NameIndex& names,
                                                             const char* noun, bool isHistory);

} // namespace stochtrans
