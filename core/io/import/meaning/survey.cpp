#include "core/io/import/meaning/survey.h"

#include "core/io/import/blocks/cell_kind.h"
#include "core/io/import/words/labels.h"

#include <QSet>

#include <algorithm>
#include <tuple>

namespace stochtrans {

namespace {

/// A header is looked for among this many rows, and judged by this many cells.
constexpr int searchedRows = 30;
constexpr std::size_t judgedCells = 200;
/// No list is wider, and no matrix has its names further in.
constexpr int profiledColumns = 200;
constexpr int sampledRun = 50;

std::span<const Grid::Cell> judged(const Grid& grid, int row)
{
    return grid.cells(row).first(std::min(grid.cells(row).size(), judgedCells));
}

int firstRowWithNumbers(const Grid& grid)
{
    int row = 0;
    while (row < grid.rowCount() && !hasNumber(grid, grid.cells(row)))
        ++row;
    return row;
}

/// What speaks for a row as the header of the numbers in another.
struct HeaderEvidence {
    int known = 0;   ///< Known headings count two, and known names above numbers one.
    int covered = 0; ///< Numbers with a heading.
    int numbers = 0;

    HeaderEvidence(const Grid& grid, int header, int row, const KnownNames& names)
    {
        // A word that stands over every column is a title, and so counts once.
        QSet<QString> headings;
        for (const Grid::Cell& cell : judged(grid, header))
            if (const QString text = grid.text(header, cell.column);
                cellKind(grid, cell) == CellKind::Text && isKnownHeading(text))
                headings.insert(text);
        known = 2 * static_cast<int>(headings.size());
        headings.clear();
        const bool hasEmptyCorner =
            grid.cells(header).front().column == grid.bounds().left() + 1; // Above numbered rows.
        for (const Grid::Cell& cell :
             row < grid.rowCount() ? judged(grid, row) : std::span<const Grid::Cell>())
            if (cellKind(grid, cell) == CellKind::Number &&
                !(cell.column == grid.bounds().left() && hasEmptyCorner)) {
                ++numbers;
                // A row of units has nothing but brackets.
                if (const QString heading = grid.rawText(header, cell.column);
                    !wordsOfLabel(heading).isEmpty() || names.has(heading)) {
                    known += names.has(heading) && !headings.contains(heading) ? 1 : 0;
                    headings.insert(heading);
                }
            }
        covered = static_cast<int>(headings.size());
    }
};

/// Whether the numbers of a row are names: those of numbered sites, or years.
bool numbersAreNames(const Grid& grid, int row, const KnownNames& known)
{
    const auto cells = judged(grid, row);
    const auto isNumber = [&](const Grid::Cell& cell) { return cellKind(grid, cell) == CellKind::Number; };
    const auto text = [&](const Grid::Cell& cell) { return grid.text(row, cell.column); };
    const bool hasCorner = cells.front().column == grid.bounds().left();
    if (row + 1 == grid.rowCount() ||
        (hasCorner && !isNumber(cells.front()) && known.has(text(cells.front())) &&
         !isKnownHeading(text(cells.front()))))
        return false;
    const Margin last = marginOfLabel(text(cells.back())).margin;
    if (isStockOrDemand(last) ||
        std::ranges::count_if(cells, [&](const Grid::Cell& cell) { return isKnownHeading(text(cell)); }) >= 2)
        return true;
    return !(hasCorner && isNumber(cells.front())) &&
           (countsUp(grid, row, cells) || std::ranges::all_of(cells, [&](const Grid::Cell& cell) {
                return !isNumber(cell) || known.has(text(cell));
            }));
}

bool headsAmounts(const QString& label)
{
    const Margin margin = marginOfLabel(label).margin;
    return margin != Margin::None && subjectOfTitle(label) != Subject::Cost;
}

int findHeader(const Grid& grid, const KnownNames& known)
{
    const int numbers = firstRowWithNumbers(grid);
    int best = -1;
    std::tuple<bool, int, int, std::size_t> bestScore;
    bool isCovered = false;
    for (int row = 0; row < std::min(numbers, searchedRows); ++row) {
        const HeaderEvidence evidence(grid, row, numbers, known);
        const bool covers = 2 * evidence.covered > evidence.numbers;
        const bool isTitle = grid.cells(row).size() == 1 && grid.bounds().width() > 1 &&
                             (!covers || grid.cells(row).front().column == grid.bounds().left());
        const std::tuple score(covers, evidence.known, evidence.covered, grid.cells(row).size());
        // Among equals the nearest to the numbers; without numbers, the first.
        if (!isTitle && (best < 0 || score > bestScore || (score == bestScore && evidence.numbers > 0))) {
            best = row;
            bestScore = score;
            isCovered = covers;
        }
    }
    return !isCovered && numbers < grid.rowCount() && numbersAreNames(grid, numbers, known) ? numbers : best;
}

/// R, and a copy from a web page, leave the corner out of the header. This moves such a header over its
/// columns.
void alignHeader(Block& block, int header, const KnownNames& known)
{
    const Grid& grid = *block.grid;
    if (header < 0 || header + 1 >= grid.rowCount() || grid.isTurned())
        return;
    const auto headings = grid.cells(header);
    const auto below = grid.cells(header + 1);
    if (headings.front().column != below.front().column ||
        headings.back().column + 1 != below.back().column || !hasNumber(grid, below.last(1)))
        return;
    const QString first = grid.text(header, headings.front().column);
    const Margin last = marginOfLabel(grid.text(header, headings.back().column)).margin;
    const bool isCorner =
        isKnownHeading(first) || partyOfLabel(first) || subjectOfTitle(first) != Subject::Unknown;
    if (!known.has(first) && (isCorner || !isStockOrDemand(last)))
        return;
    Grid aligned = grid.cut(QRect(QPoint(0, grid.line(header) + 1), grid.bounds().bottomRight()));
    for (int row = 0; row <= header; ++row)
        for (const Grid::Cell& cell : grid.cells(row))
            aligned.addText(grid.line(row), cell.column + (row == header ? 1 : 0),
                            grid.rawText(row, cell.column));
    aligned.sort();
    block.grid = std::make_shared<const Grid>(std::move(aligned));
}

/// The first rows, and as many again from all the rest.
std::vector<int> sampledRows(const Grid& grid, int header)
{
    std::vector<int> rows;
    const int stride = std::max(1, grid.rowCount() / sampledRun);
    for (int row = firstBodyRow(grid, header); row < grid.rowCount();
         row += std::ssize(rows) < sampledRun ? 1 : stride)
        rows.push_back(row);
    return rows;
}

std::vector<ColumnProfile> profileColumns(const Grid& grid, int header, const KnownNames& known)
{
    const std::vector<int> rows = sampledRows(grid, header);
    std::vector<ColumnProfile> profiles(std::min(grid.columnCount(), grid.bounds().left() + profiledColumns));
    for (int column = grid.bounds().left(); column < std::ssize(profiles); ++column) {
        ColumnProfile& profile = profiles[column];
        profile.heading = headingOf(grid, header, column);
        QSet<QString> texts;
        std::optional<double> last;
        for (const int row : rows) {
            const CellKind kind = cellKind(grid, row, column);
            const QString text = grid.rawText(row, column);
            const bool isSupplier = known.suppliers.has(text);
            const bool isConsumer = known.consumers.has(text);
            if (kind == CellKind::Empty || (kind == CellKind::Mark && !isSupplier && !isConsumer))
                continue;
            ++profile.filled;
            profile.numbers += kind == CellKind::Number ? 1 : 0;
            profile.dates += kind == CellKind::Date ? 1 : 0;
            profile.suppliers += isSupplier ? 1 : 0;
            profile.consumers += isConsumer ? 1 : 0;
            texts.insert(text);
            if (kind == CellKind::Number && row <= header + sampledRun) {
                const auto number = roughNumber(grid, row, column);
                profile.countsUp = profile.countsUp && number && (!last || *number == *last + 1);
                last = number;
            }
        }
        profile.distinct = static_cast<int>(texts.size());
    }
    return profiles;
}

} // namespace

bool ColumnProfile::isIndex() const
{
    static const QStringList words{"unnamed", "index", "no", "nr", "row", "id", "s", "sr", "sl", "0"};
    return holdsNumbers() && countsUp && std::ranges::all_of(wordsOfLabel(heading), [](const QString& word) {
               return words.contains(word);
           });
}

Survey::Survey(Block own, const KnownNames& known) : block(std::move(own)), header(findHeader(grid(), known))
{
    alignHeader(block, header, known);
    columns = profileColumns(grid(), header, known);
}

QString headingOf(const Grid& grid, int header, int column)
{
    if (header < 0 || grid.find(header, column) != nullptr)
        return grid.text(header, column);
    for (const int row : {header - 1, header + 1})
        if (row >= 0 && row < grid.rowCount() && cellKind(grid, row, column) == CellKind::Text &&
            headsAmounts(grid.text(row, column)) && !hasNumber(grid, grid.cells(row)))
            return grid.text(row, column);
    return {};
}

QStringList titlesOf(const Grid& grid, int header)
{
    QStringList titles;
    for (int row = std::min(header < 0 ? firstRowWithNumbers(grid) : header, searchedRows) - 1; row >= 0;
         --row)
        for (const Grid::Cell& cell : judged(grid, row))
            titles << grid.text(row, cell.column);
    return titles;
}

} // namespace stochtrans
