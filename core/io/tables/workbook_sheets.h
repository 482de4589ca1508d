#pragma once

#include "core/io/tables/grid.h"

#include <vector>

namespace stochtrans {

/// Collects the sheets of a workbook, and holds them to the limits of a table together.
class WorkbookSheets {
public:
    explicit WorkbookSheets(QString source) : source_(std::move(source)) {}

    /// An empty sheet, to be filled and then added.
    [[nodiscard]] Grid begin(const QString& name) const;
    /// Sorts its cells and fills its merged blocks. One that holds nothing is dropped. Throws InputError.
    void add(Grid sheet, std::span<const QRect> merged);
    /// For texts that are kept outside the sheets. Throws InputError.
    void countLetters(qsizetype more);

    [[nodiscard]] std::vector<Grid> take() { return std::move(sheets_); }

private:
    [[noreturn]] void refuse(const char* things, qint64 limit) const;

    QString source_;
    std::vector<Grid> sheets_;
    qsizetype letters_ = 0;
    int cells_ = 0;
};

/// Adds lines or columns to the runs of Grid::hiddenLines or Grid::hiddenColumns.
void hide(std::vector<std::pair<int, int>>& runs, int first, int last);

} // namespace stochtrans
