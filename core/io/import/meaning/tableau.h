#pragma once

// Turns a matrix and its margins into tables that can be read.

#include "core/io/import/meaning/matrix_frame.h"

namespace stochtrans {

/// A row or a column of stocks or demands.
struct Amounts {
    QRect range; ///< On the sheet.
    bool isRow = false;
    std::vector<int> places = {}; ///< The column, or the line, of each.
    QStringList names = {};       ///< One for each; empty ones if it has none.
    int place = 0;                ///< Its own line, or column.
    /// The lines or columns beside it that hold other fields, such as a spread, with their headings.
    std::vector<std::pair<int, QString>> besides = {};
    QString guess = {};
};

/// A line of a frame, with the names that run beside it in its block or on the sheet.
[[nodiscard]] Amounts amountsOf(const Block& block, const MatrixFrame& frame, const MatrixLine& line);

/// The first number that a column of a list has for each name. None if a name has two that differ.
[[nodiscard]] std::optional<Amounts> amountsByName(const Grid& grid, int header, int names, int column);

/// The entries of a matrix with the names that head them.
[[nodiscard]] QRect rangeOf(const Grid& grid, const MatrixFrame& frame);

/// One side of the network, as far as the other tables or the scenario tell.
struct Sites {
    QStringList names; ///< Empty ones where only their number is known.
    const Amounts* amounts = nullptr;
};

struct RouteMatrix {
    ImportTable table;
    QStringList suppliers;
    QStringList consumers;
};

/// Decides which way round a matrix is, and gives names to lines that have none.
[[nodiscard]] RouteMatrix matrixTable(const Block& block, MatrixFrame frame, TableKind kind,
                                      const Sites& suppliers, const Sites& consumers);

/// `sites` are the names in the matrix of costs. Amounts take them in order where they have no names of their
/// own.
[[nodiscard]] ImportTable amountsTable(const Block& block, Amounts amounts, TableKind kind,
                                       const QStringList& sites);

} // namespace stochtrans
