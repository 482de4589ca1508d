#pragma once

// What the second stage of an import hands to the third.

#include "core/io/import/import_log.h"
#include "core/io/import/words/table_kind.h"
#include "core/io/tables/grid.h"

#include <QSet>
#include <QStringList>

#include <algorithm>
#include <memory>
#include <optional>
#include <vector>

namespace stochtrans {

using GridPointer = std::shared_ptr<const Grid>;

/// Where a table begins and what its columns hold.
struct Layout {
    int headerRow = -1; ///< -1 for none.
    bool isMatrix = false;
    std::vector<std::string_view> roles = {}; ///< For each column of the grid.
    std::vector<int> otherRows = {};          ///< Rows below the header that are no part of it, in order.
    bool suppliersAcross = false;             ///< In a matrix of routes.

    [[nodiscard]] std::optional<int> column(std::string_view role) const
    {
        const auto found = std::ranges::find(roles, role);
        return found == roles.end() ? std::nullopt : std::optional(static_cast<int>(found - roles.begin()));
    }
};

/// Which product each row of a table belongs to.
struct ProductColumn {
    static constexpr int everyProduct = -1;

    int column = 0;
    QStringList names;       ///< Each once, in the order of their first rows.
    std::vector<int> ofLine; ///< For each line of the sheet, a place among the names.
};

struct ImportTable {
    TableKind kind = TableKind::Suppliers;
    GridPointer sheet = {};
    QRect range = {}; ///< On the sheet.
    GridPointer grid =
        {}; ///< Its cells, turned so that its records are rows, and with any names that it lacked.
    Layout layout = {};
    /// The stocks or demands at the edge of a tableau, or another bare row or column of them.
    bool isMargin = false;
    bool isOwn = false; ///< Whether it is a sheet of our workbook, in the layout that we gave it.
    QSet<QString> exactNames =
        {}; ///< These stand as they are spelt, and are never taken for totals or units.

    QStringList notes = {};                   ///< What was assumed about it...
    std::vector<ImportMessage> warnings = {}; ///< ...and what was guessed.
    /// Null without a column of products. The grid lacks that column.
    std::shared_ptr<const ProductColumn> products = {};
    /// With one, the table that each product's rows make, after that of the rows which name none. A part
    /// without rows has no grid. A history has no parts, as its periods are worked out
    /// for all at once.
    std::vector<ImportTable> parts = {};

    [[nodiscard]] bool listsOnlyStockOnHand() const;
    [[nodiscard]] bool listsOnlyLocations() const;
    /// Whether it has a column of towns or of coordinates.
    [[nodiscard]] bool givesLocations() const;
};

/// The row after the header; without one, after any titles.
[[nodiscard]] int firstBodyRow(const Grid& grid, int header);

} // namespace stochtrans
