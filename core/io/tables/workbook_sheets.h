#pragma once

#include "core/io/tables/grid.h"
#include "core/io/tables/zip_archive.h"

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

    /// Throws InputError if the count is past the limit.
    void check(qint64 count, qint64 limit, const char* things) const;
    [[nodiscard]] std::vector<Grid> take() { return std::move(sheets_); }

private:
    QString source_;
    std::vector<Grid> sheets_;
    qsizetype letters_ = 0;
    int cells_ = 0;
};

/// Adds lines or columns to the runs of Grid::hiddenLines or Grid::hiddenColumns.
void hide(std::vector<std::pair<int, int>>& runs, int first, int last);

[[nodiscard]] bool isOds(const ZipArchive& package);

/// For OpenDocument and Office Open XML. A formula gives its saved result. They throw InputError.
void readOds(ZipArchive& package, WorkbookSheets& sheets);
void readXlsx(ZipArchive& package, WorkbookSheets& sheets);

} // namespace stochtrans
