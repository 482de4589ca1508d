#include "core/io/tables/workbook_sheets.h"

#include "core/project/size_caps.h"

#include <stochtrans/validation.h>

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
    if ((cells_ += sheet.cellCount()) > caps::tableCells)
        refuse("cells", caps::tableCells);
    if (sheet.rowCount() > 0)
        sheets_.push_back(std::move(sheet));
    if (sheets_.size() > caps::worksheets)
        refuse("sheets", caps::worksheets);
}

void WorkbookSheets::countLetters(qsizetype more)
{
    if ((letters_ += more) > caps::tableLetters)
        refuse("letters", caps::tableLetters);
}

void WorkbookSheets::refuse(const char* things, qint64 limit) const
{
    throw InputError(QStringLiteral("%1: the workbook holds more %2 than the limit of %3.")
                         .arg(source_, things, QString::number(limit))
                         .toStdString());
}

void hide(std::vector<std::pair<int, int>>& runs, int first, int last)
{
    if (!runs.empty() && runs.back().second + 1 == first)
        runs.back().second = last;
    else if (runs.size() < caps::tableRows)
        runs.emplace_back(first, last);
}

} // namespace stochtrans
