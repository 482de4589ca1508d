#pragma once

#include "core/io/tables/cell_range.h"

#include <QRect>
#include <QString>

#include <optional>
#include <span>
#include <vector>

namespace stochtrans {

/// What stands in for a formula whose result the workbook does not hold.
inline constexpr QStringView uncalculatedFormula = u"(a formula without a saved result)";

/// The cells of a text table or a worksheet, before any meaning is given to them. Only cells that hold
/// something take room, and rows without any are left out: a "row" counts those that are kept, and its "line"
/// is its number on the sheet. The row -1 is always empty.
class Grid {
public:
    struct Cell {
        int column = 0;
        int length = 0;
        qsizetype offset = 0;
        double number = 0; ///< NaN unless a workbook stored the cell as a number.
    };

    QString source; ///< The file's name, and the sheet's, for messages.
    QString sheet;
    /// Whether a lone 1.234 can be trusted to have a decimal point, as in a comma-separated file.
    bool favoursPoint = false;
    bool isHidden = false;
    std::vector<std::pair<int, int>> hiddenLines;   ///< The first and the last of each run.
    std::vector<std::pair<int, int>> hiddenColumns; ///< The same.

    /// `line` counts from 1. Past caps::tableCells they throw InputError. Cells that come out of reading
    /// order need sort() before any is read.
    void addText(int line, int column, QStringView text);
    void addNumber(int line, int column, double number);
    /// Of two cells in one place, the later stays.
    void sort();
    /// Repeats the first of a block of merged cells in the others. Words that span columns are a title, and
    /// stay single.
    void merge(const QRect& block);

    /// The cells of a range, in their places.
    [[nodiscard]] Grid cut(const QRect& range) const;
    /// Some of its rows, in order, and in their places, without one column.
    [[nodiscard]] Grid part(std::span<const int> rows, int leftOut) const;
    /// With rows for columns. Messages still name the places of the sheet.
    [[nodiscard]] Grid turned() const;
    [[nodiscard]] bool isTurned() const { return isTurned_; }
    /// A range of this grid as one of the sheet, and the other way round.
    [[nodiscard]] QRect onSheet(const QRect& range) const;

    [[nodiscard]] int rowCount() const { return static_cast<int>(rows_.size()); }
    [[nodiscard]] int columnCount() const { return columnCount_; }
    [[nodiscard]] int cellCount() const { return cellCount_; }
    [[nodiscard]] qsizetype letterCount() const { return pool_.size(); }
    /// The smallest range that holds every cell.
    [[nodiscard]] QRect bounds() const;
    [[nodiscard]] int line(int row) const { return row < 0 ? 0 : rows_[row].line; }
    /// The first row that is on the line or below it.
    [[nodiscard]] int rowFrom(int line) const;
    [[nodiscard]] std::span<const Cell> cells(int row) const
    {
        return row < 0 ? std::span<const Cell>() : rows_[row].cells;
    }
    /// Those from one column to another, both included.
    [[nodiscard]] std::span<const Cell> cells(int row, int first, int last) const;
    [[nodiscard]] const Cell* find(int row, int column) const;

    /// Empty for a stored number.
    [[nodiscard]] QStringView view(const Cell& cell) const
    {
        return QStringView(pool_).sliced(cell.offset, cell.length);
    }
    /// As it was stored.
    [[nodiscard]] QString rawText(int row, int column) const;
    /// Without stray spaces and invisible marks.
    [[nodiscard]] QString text(int row, int column) const;
    [[nodiscard]] std::optional<double> storedNumber(int row, int column) const;

    /// "row 3" and "column B"; the other way round when turned.
    [[nodiscard]] QString rowName(int row) const;
    [[nodiscard]] QString columnName(int column) const;
    /// Such as: costs.csv, row 3, column B
    [[nodiscard]] QString cellName(int row, int column) const;

private:
    struct Row {
        int line;
        std::vector<Cell> cells;
    };
    void add(int line, Cell cell);
    void copy(const Grid& from, const Cell& cell, int line, int column);
    [[nodiscard]] Grid withoutCells() const;
    void count(int column);

    std::vector<Row> rows_;
    QString pool_;
    int firstColumn_ = 0;
    int columnCount_ = 0;
    int cellCount_ = 0;
    bool isSorted_ = true;
    bool isTurned_ = false;
};

} // namespace stochtrans
