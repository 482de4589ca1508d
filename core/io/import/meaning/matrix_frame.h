#pragma once

#include "core/io/import/meaning/column_choice.h"
#include "core/io/import/meaning/survey.h"
#include "core/io/import/words/labels.h"

namespace stochtrans {

/// A row or a column of a block.
struct MatrixLine {
    bool isRow = false;
    int index = 0;
    QString name = {}; ///< Empty if it has none.
    Margin margin = Margin::None;

    /// The row and the column in which it crosses a line of the other axis.
    [[nodiscard]] std::pair<int, int> crossing(const MatrixLine& other) const
    {
        return isRow ? std::pair(index, other.index) : std::pair(other.index, index);
    }
};

struct MatrixAxis {
    std::vector<MatrixLine> entries; ///< The lines of the matrix itself.
    std::vector<MatrixLine> margins; ///< Stocks and demands, which run along the other axis.
    std::vector<MatrixLine> others;  ///< Totals and whatever else has numbers.

    [[nodiscard]] QStringList names() const;
    /// How many entries have one of these names.
    [[nodiscard]] std::ptrdiff_t countIn(const NameIndex& known) const;
    [[nodiscard]] bool isNamed() const { return !entries.empty() && !entries.front().name.isEmpty(); }
    [[nodiscard]] bool has(Margin margin) const
    {
        return std::ranges::count(margins, margin, &MatrixLine::margin) > 0;
    }
};

/// A block seen as a matrix, with its names and margins.
struct MatrixFrame {
    int header = -1;
    std::optional<int> labels; ///< The column of the rows' names.
    MatrixAxis rows;
    MatrixAxis columns;
    /// Whom the user, or else the words in the corner and at the sides, put down the rows.
    std::optional<Party> down;
    QStringList titles; ///< The corner, and then the texts above.
    QString guess;      ///< A warning, if no known word marks the margins.

    [[nodiscard]] const MatrixAxis& axisOf(const MatrixLine& line) const
    {
        return line.isRow ? rows : columns;
    }
    [[nodiscard]] const MatrixAxis& crossedBy(const MatrixLine& line) const
    {
        return line.isRow ? columns : rows;
    }
    [[nodiscard]] bool hasEntries() const { return !rows.entries.empty() && !columns.entries.empty(); }
    [[nodiscard]] bool isTableau() const
    {
        return hasEntries() && ((rows.has(Margin::Demand) && columns.has(Margin::Stock)) ||
                                (rows.has(Margin::Stock) && columns.has(Margin::Demand)));
    }
};

/// `kind` is that under which the user's choices of columns are kept.
[[nodiscard]] MatrixFrame frameOf(const Survey& survey, TableKind kind, Clues& clues);

/// Finds the stocks or demands of a tableau that no known word marks, by the other margin and by the numbers.
void completeMargins(const Survey& survey, const KnownNames& known, MatrixFrame& frame);

/// The roughNumber() where two lines cross.
[[nodiscard]] std::optional<double> numberAt(const Grid& grid, const MatrixLine& line,
                                             const MatrixLine& other);

/// Whether a line holds the sums of the entries.
[[nodiscard]] bool addsUpEntries(const Grid& grid, const MatrixFrame& frame, const MatrixLine& line);

} // namespace stochtrans
