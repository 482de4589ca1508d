#include "core/io/tables/workbook_sheets.h"

#include "core/io/files.h"
#include "core/project/size_caps.h"

namespace stochtrans {

Grid WorkbookSheets::begin(const QString& name) const
{
    Grid sheet;
    sheet.sheet = name;
    sheet.source = QStringLiteral("%1, sheet \"%2\"").arg(source_, name);
    return sheet;
}

void WorkbookSheets::add(Grid sheet, std::span<const QRect> merged)
{
    sheet.sort();
    for (const QRect& block : merged)
        sheet.merge(block);
    countLetters(sheet.letterCount());
    cells_ += sheet.cellCount();
    check(cells_, caps::tableCells, "cells");
    if (sheet.rowCount() > 0)
        sheets_.push_back(std::move(sheet));
    check(std::ssize(sheets_), caps::worksheets, "sheets");
}

void WorkbookSheets::countLetters(qsizetype more)
{
    letters_ += more;
    check(letters_, caps::tableLetters, "letters");
}

void WorkbookSheets::check(qint64 count, qint64 limit, const char* things) const
{
    if (count > limit)
        refuseFile(source_,
                   QStringLiteral("the workbook holds more %1 than the limit of %2").arg(things).arg(limit));
}

void hide(std::vector<std::pair<int, int>>& runs, int first, int last)
{
    if (!runs.empty() && runs.back().second + 1 == first)
        runs.back().second = last;
    else if (runs.size() < caps::tableRows)
        runs.emplace_back(first, last);
}

} // namespace stochtrans
