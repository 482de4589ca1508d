#pragma once

#include "core/io/import/words/name_index.h"
#include "core/io/workbook/own_workbook.h"
#include "core/project/field_types.h"

#include <QString>

#include <optional>
#include <vector>

namespace stochtrans {

/// Thrown with the text of OwnWorkbook::departure.
struct Departure {
    QString cause;
};

/// One sheet of our workbook, whose columns are found by their headings. Faults go to the workbook.
class OwnSheet {
public:
    struct Cell {
        int row = 0;
        int column = 0; ///< -1 for one that the sheet lacks, whose cells are all empty.
    };

    /// The header is the first row that has one of `keys`.
    OwnSheet(const Grid& grid, const QStringList& keys, OwnWorkbook& book);

    [[nodiscard]] const Grid& grid() const { return grid_; }
    /// The heading that is one of the keys.
    [[nodiscard]] Cell key() const { return key_; }
    [[nodiscard]] bool hasKey(const QString& heading) const { return says(key_, heading); }

    /// Takes the last column of that heading, unless it is taken. -1 if there is none.
    int take(const QString& heading);
    int require(const QString& heading);
    [[nodiscard]] const std::vector<int>& untakenColumns() const { return untaken_; }
    /// Takes the column of products, and gives the rows of each product, and last those that name none.
    /// `others` are the names that head further columns.
    std::vector<std::vector<int>> rowsByProduct(std::span<const Site> others = {});
    /// The same for a list, whose rows must each have their product, and below which a total is left out.
    std::vector<std::vector<int>> rowsOfEachProduct();
    /// Those below the header.
    [[nodiscard]] std::vector<int> rows() const;

    [[nodiscard]] QString name(Cell cell) const { return grid_.rawText(cell.row, cell.column); }
    [[nodiscard]] QString text(Cell cell) const { return grid_.text(cell.row, cell.column); }
    [[nodiscard]] bool says(Cell cell, const QString& word) const;
    [[nodiscard]] bool isBlank(Cell cell) const;
    /// Without `blank`, an empty cell is an error. An error gives `missing`.
    double number(Cell cell, Range range, std::optional<double> blank = {}, Measure measure = Measure::Plain);
    bool flag(Cell cell, bool blank);
    /// A misspelt name is an error. Any other, such as that of a total, is a departure.
    std::optional<int> lookUp(Cell cell, const NameIndex& names, const QString& noun);
    /// The same for a heading, except that another name is left out.
    std::optional<int> lookUpHeading(Cell cell, const NameIndex& names, const QString& noun);

    void error(Cell cell, const QString& cause);
    [[noreturn]] void depart(Cell cell, const QString& cause) const;
    void leaveOut(Cell heading);
    void leaveOutUntaken();

private:
    [[nodiscard]] bool endsWithTotal() const;

    const Grid& grid_;
    OwnWorkbook& book_;
    Cell key_;
    int end_; ///< The row after the last.
    std::vector<int> untaken_;
};

/// The sheet History, with its dates, weights and events, into a project that has its consumers and settings.
void readOwnHistory(const Grid& grid, OwnWorkbook& book);

} // namespace stochtrans
