#include "core/io/import/meaning/evidence.h"

#include "core/io/import/blocks/cell_kind.h"

#include <algorithm>

namespace stochtrans {
namespace {

/// A best plan uses fewer routes than there are sites, and a solver's starting point is the same everywhere.
bool hasTheZerosOfAPlan(const Grid& grid, const MatrixFrame& frame)
{
    const std::size_t sites = frame.rows.entries.size() + frame.columns.entries.size();
    const auto first = numberAt(grid, frame.rows.entries.front(), frame.columns.entries.front());
    std::size_t used = 0;
    bool hasZeros = false;
    bool isLevel = true;
    for (const MatrixLine& row : frame.rows.entries)
        for (const MatrixLine& column : frame.columns.entries) {
            const auto number = roughNumber(grid, row.index, column.index);
            used += number.value_or(0) != 0 ? 1 : 0;
            hasZeros = hasZeros || number == 0;
            isLevel = isLevel && number == first;
            if (used >= sites && !isLevel)
                return false;
        }
    return hasZeros || isLevel;
}

/// By the nearest title that tells, or else by the name of the sheet.
Subject subjectOf(const Survey& survey, const MatrixFrame& frame)
{
    for (const QString& title : frame.titles + QStringList(survey.block.sheetName()))
        if (const Subject subject = subjectOfTitle(title); subject != Subject::Unknown)
            return subject;
    return Subject::Unknown;
}

bool saysPlan(const QString& title)
{
    return subjectOfTitle(title) == Subject::Plan;
}

} // namespace

std::optional<Evidence> evidenceOfCosts(const Survey& survey, const MatrixFrame& frame)
{
    const Grid& grid = survey.grid();
    const auto isSum = [&](const MatrixLine& line) { return addsUpEntries(grid, frame, line); };
    const auto meets = [&](const MatrixAxis& axis) {
        return axis.entries.size() > 1 && std::ranges::any_of(axis.margins, isSum);
    };
    const bool isEmpty = std::ranges::none_of(frame.rows.entries, [&](const MatrixLine& row) {
        return hasNumber(grid, grid.cells(row.index, frame.columns.entries.front().index,
                                          frame.columns.entries.back().index));
    });
    const Subject subject = subjectOf(survey, frame);
    if (isEmpty || meets(frame.rows) || meets(frame.columns))
        return std::nullopt;
    const bool hasResults = std::ranges::any_of(frame.columns.others, isSum);
    const bool looksPlanned =
        hasTheZerosOfAPlan(grid, frame) || (hasResults && !frame.columns.margins.empty());
    // A sheet named "Study" may well begin with the costs.
    const bool isTitledPlan = subject == Subject::Plan && (looksPlanned || !frame.isTableau()) &&
                              (std::ranges::any_of(frame.titles, saysPlan) || survey.block.isWholeSheet());
    if (isTitledPlan)
        return std::nullopt;
    if (subject == Subject::Profit)
        return Evidence::Contrary;
    if (looksPlanned)
        return Evidence::Doubtful;
    if (subject == Subject::Distance)
        return Evidence::Indirect;
    if (subject == Subject::Cost)
        return frame.isTableau() ? Evidence::FramedAndTitled : Evidence::Titled;
    return frame.isTableau() ? Evidence::Framed : Evidence::Plain;
}

Evidence evidenceOfPlan(const Survey& survey, const MatrixFrame& frame)
{

    if (std::ranges::any_of(frame.titles, saysPlan) ||
        (saysPlan(survey.block.sheetName()) && survey.block.isWholeSheet()))
        return Evidence::Titled;
    return evidenceOfCosts(survey, frame) > Evidence::Doubtful ? Evidence::Doubtful : Evidence::Plain;
}

} // namespace stochtrans
