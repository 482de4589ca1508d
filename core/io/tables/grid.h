#pragma once

#include <QRect>
#include <QString>

#include <optional>
#include <span>
#include <vector>

namespace stochtrans {

/// The cells of a text table or a worksheet, before any meaning is given to them. Only cells that hold
/// something take room, and rows without any are left out.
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

    /// Cells must come in reading order. `line` counts from 1. Past limits::tableCells they throw InputError.
    void addText(int line, int column, QStringView text);
    void addNumber(int line, int column, double number);
    /// Repeats the first of a block of merged cells in the others, whose columns are x and whose lines are y.
    /// Text that spans columns is a title, and stays single.
    void merge(const QRect& block);

    [[nodiscard]] int rowCount() const { return static_cast<int>(rows_.size()); }
    [[nodiscard]] int columnCount() const { return columnCount_; }
    [[nodiscard]] int cellCount() const { return cellCount_; }
    [[nodiscard]] qsizetype letterCount() const { return pool_.size(); }
    [[nodiscard]] int line(int row) const { return rows_[row].line; }
    [[nodiscard]] std::span<const Cell> cells(int row) const { return rows_[row].cells; }

    /// As it was stored.
    [[nodiscard]] QString rawText(int row, int column) const;
    /// Without stray spaces and invisible marks.
    [[nodiscard]] QString text(int row, int column) const;
    [[nodiscard]] std::optional<double> storedNumber(int row, int column) const;
    /// Such as: costs.csv, row 3, column B
    [[nodiscard]] QString place(int row, int column) const;

private:
    struct Row {
        int line;
        std::vector<Cell> cells;
    };
    void add(int line, Cell cell);
    void count(int column);
    [[noreturn]] void refuse(const QString& cause) const;
    [[nodiscard]] const Cell* find(int row, int column) const;

    std::vector<Row> rows_;
    QString pool_;
    int columnCount_ = 0;
    int cellCount_ = 0;
};

/// A, B, ..., Z, AA, ...
[[nodiscard]] QString columnLetters(int column);

} // namespace stochtrans
