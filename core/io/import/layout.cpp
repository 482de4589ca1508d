#include "core/io/import/layout.h"

#include "core/io/import/words/labels.h"

#include <QFileInfo>
#include <QRegularExpression>

#include <algorithm>

namespace stochtrans {
namespace {

/// A header is looked for among this many rows.
constexpr int searchedRows = 30;

struct Candidate {
    Layout layout;
    int score = 0;
};

bool isNumber(const Grid& grid, int row, int column)
{
    return grid.storedNumber(row, column) || NumberReadings(grid.text(row, column)).value(DecimalMark::Point);
}

bool hasNumbers(const Grid& grid, int row)
{
    return std::ranges::any_of(grid.cells(row),
                               [&](const Grid::Cell& cell) { return isNumber(grid, row, cell.column); });
}

/// The first column that has anything below a row.
int firstColumnBelow(const Grid& grid, int row)
{
    int first = grid.cells(row).front().column;
    for (int below = row + 1; below < std::min(grid.rowCount(), row + searchedRows); ++below)
        first = std::min(first, grid.cells(below).front().column);
    return first;
}

Candidate listAt(const Grid& grid, int row, const KindDescription& kind)
{
    constexpr std::size_t widestList = 200;
    Candidate found{{row, false, std::vector(grid.columnCount(), roles::ignored)}};
    std::vector<std::pair<int, HeadingMatch>> matches;
    for (const Grid::Cell& cell : grid.cells(row).first(std::min(grid.cells(row).size(), widestList)))
        if (const auto match = roleOfHeading(grid.text(row, cell.column), kind.list))
            matches.emplace_back(cell.column, *match);
    for (const bool isFallback : {false, true}) {
        const Layout certain = found.layout;
        for (const auto& [column, match] : matches)
            if (match.isFallback == isFallback && !certain.column(match.role)) {
                found.score += found.layout.column(match.role) ? 0 : 1;
                found.layout.roles[column] = match.role;
            }
    }
    return found;
}

/// Suppliers and consumers may head their names with anything, such as "Name" or "City".
void adoptNameColumn(const Grid& grid, const KindDescription& kind, Layout& layout)
{
    const std::string_view nameRole = kind.list.front().key;
    if (layout.column(nameRole) || layout.headerRow + 1 >= grid.rowCount())
        return;
    std::optional<int> chosen;
    for (int column = grid.columnCount() - 1; column >= firstColumnBelow(grid, layout.headerRow); --column) {
        if (layout.roles[column] != roles::ignored || grid.text(layout.headerRow + 1, column).isEmpty())
            continue;
        if (!chosen || !isNumber(grid, layout.headerRow + 1, column))
            chosen = column;
        if (grid.text(layout.headerRow, column).compare("name", Qt::CaseInsensitive) == 0) {
            chosen = column;
            break;
        }
    }
    if (chosen)
        layout.roles[*chosen] = nameRole;
}

Layout bestList(const Grid& grid, const KindDescription& kind)
{
    Candidate best = listAt(grid, 0, kind);
    for (int row = 1; row < std::min(grid.rowCount(), searchedRows); ++row)
        if (Candidate candidate = listAt(grid, row, kind);
            candidate.score > best.score ||
            (candidate.score == best.score && grid.cells(best.layout.headerRow).size() == 1 &&
             grid.cells(row).size() > 1))
            best = std::move(candidate);
    if (kind.kind == TableKind::Suppliers || kind.kind == TableKind::Consumers)
        adoptNameColumn(grid, kind, best.layout);
    return best.layout;
}

bool hasRequiredColumns(const Layout& layout, const KindDescription& kind)
{
    return !kind.list.empty() &&
           std::ranges::all_of(std::span(kind.list).first(kind.requiredColumns),
                               [&](const ColumnRole& role) { return layout.column(role.key).has_value(); });
}

/// The row with the most known names; failing that, the first that is about as wide as the table.
int matrixHeader(const Grid& grid, const NameIndex& suppliers, const NameIndex& consumers, bool hasRowNames)
{
    const int rows = std::min(grid.rowCount(), searchedRows);
    int best = 0;
    std::ptrdiff_t mostNames = 0;
    for (int row = 0; row < rows; ++row) {
        const int labels = hasRowNames ? firstColumnBelow(grid, row) : -1;
        const auto names = std::ranges::count_if(grid.cells(row), [&](const Grid::Cell& cell) {
            const QString text = grid.rawText(row, cell.column);
            return cell.column != labels && (consumers.find(text) || suppliers.find(text));
        });
        if (names > mostNames)
            std::tie(best, mostNames) = std::pair(row, names);
    }
    while (mostNames == 0 && best + 1 < rows && grid.cells(best).size() + 1 < grid.cells(rows - 1).size())
        ++best;
    return best;
}

/// The column in which the first row below the header has a known name, or else the first.
int rowNamesColumn(const Grid& grid, int header, const NameIndex& suppliers, const NameIndex& consumers)
{
    for (const Grid::Cell& cell :
         header + 1 < grid.rowCount() ? grid.cells(header + 1) : std::span<const Grid::Cell>()) {
        const QString text = grid.rawText(header + 1, cell.column);
        if (!isNumber(grid, header + 1, cell.column) && (suppliers.find(text) || consumers.find(text)))
            return cell.column;
    }
    return firstColumnBelow(grid, header);
}

/// Whether a column has words below its heading, and no number.
bool holdsRemarks(const Grid& grid, int header, int column)
{
    bool hasWords = false;
    for (int row = header + 1; row < std::min(grid.rowCount(), header + 10 * searchedRows); ++row) {
        if (isNumber(grid, row, column))
            return false;
        hasWords = hasWords || !meansNothing(grid.text(row, column));
    }
    return hasWords;
}

Layout matrixLayout(const Grid& grid, TableKind kind, const NameIndex& suppliers, const NameIndex& consumers)
{
    const bool isHistory = kind == TableKind::History;
    Layout layout{matrixHeader(grid, suppliers, consumers, !isHistory), true,
                  std::vector(grid.columnCount(), roles::entries)};
    const int first = firstColumnBelow(grid, layout.headerRow);
    const int labels = isHistory ? first : rowNamesColumn(grid, layout.headerRow, suppliers, consumers);
    std::fill_n(layout.roles.begin(), first, roles::ignored);
    for (int column = first; column < grid.columnCount(); ++column) {
        const QString heading = grid.rawText(layout.headerRow, column);
        const bool isName = consumers.find(heading) || (!isHistory && suppliers.find(heading));
        if (column == labels && (!isHistory || heading.isEmpty()))
            layout.roles[column] = isHistory ? roles::period : roles::rowNames;
        else if (const auto role =
                     isName || !isHistory ? std::nullopt : roleOfHeading(heading, describe(kind).matrix))
            layout.roles[column] =
                layout.column(role->role) && role->role != roles::period ? roles::ignored : role->role;
        else if (!isName &&
                 ((isHistory ? isSummaryLabel : isMarginLabel)(grid.text(layout.headerRow, column)) ||
                  holdsRemarks(grid, layout.headerRow, column)))
            layout.roles[column] = roles::ignored;
    }
    return layout;
}

bool looksLikeHistory(const Grid& grid)
{
    static const QRegularExpression date(R"(^\d{1,4}[-./]\d{1,2}[-./]\d{1,4})");
    const int last = grid.rowCount() - 1;
    const Layout layout = matrixLayout(grid, TableKind::History, {}, {});
    const int first = firstColumnBelow(grid, layout.headerRow);
    const bool isHeaded =
        layout.roles[first] == roles::period && !grid.text(layout.headerRow, first).isEmpty();
    return isHeaded || isNumber(grid, last, first) || date.match(grid.text(last, first)).hasMatch();
}

} // namespace

std::optional<int> Layout::column(std::string_view role) const
{
    const auto found = std::ranges::find(roles, role);
    return found == roles.end() ? std::nullopt : std::optional(static_cast<int>(found - roles.begin()));
}

Layout detectLayout(const Grid& grid, TableKind kind, const NameIndex& suppliers, const NameIndex& consumers)
{
    const KindDescription& description = describe(kind);
    if (description.list.empty())
        return matrixLayout(grid, kind, suppliers, consumers);
    Layout list = bestList(grid, description);
    // A list that lacks a column is better reported as such than read as a matrix.
    const auto required = std::span(description.list).first(description.requiredColumns);
    const auto present = std::ranges::count_if(required, [&](const ColumnRole& role) {
        const auto column = list.column(role.key);
        return column && !consumers.find(grid.rawText(list.headerRow, *column));
    });
    return description.matrix.empty() || present >= 2 ? list : matrixLayout(grid, kind, suppliers, consumers);
}

bool beginsWithHeadings(const Grid& grid, TableKind kind, const NameIndex& suppliers,
                        const NameIndex& consumers)
{
    if (grid.rowCount() < 2 || grid.columnCount() < 2)
        return false;
    const auto isName = [&](const Grid::Cell& cell) {
        const QString text = grid.text(0, cell.column);
        return !isNumber(grid, 0, cell.column) && (suppliers.find(text) || consumers.find(text));
    };
    return listAt(grid, 0, describe(kind)).score >= 2 ||
           (!describe(kind).matrix.empty() && std::ranges::any_of(grid.cells(0), [&](const Grid::Cell& cell) {
               return cell.column > 0 && isName(cell);
           }));
}

std::optional<TableKind> guessKind(const Grid& grid)
{
    if (const auto named =
            kindOfName(grid.sheet.isEmpty() ? QFileInfo(grid.source).completeBaseName() : grid.sheet))
        return named;
    for (const TableKind kind : {TableKind::Plan, TableKind::Costs, TableKind::History})
        if (hasRequiredColumns(bestList(grid, describe(kind)), describe(kind)))
            return kind;
    const Layout consumers = bestList(grid, describe(TableKind::Consumers));
    // Beside numbers, "Average" is a row of a history and no heading.
    if (consumers.column("shortage_penalty") ||
        (consumers.column("mean") && !hasNumbers(grid, consumers.headerRow)))
        return TableKind::Consumers;
    // A textbook's table of costs has a column of supply too, and a last row of demand.
    const int last = grid.rowCount() - 1;
    const QString lastLabel = grid.text(last, grid.cells(last).front().column);
    if (isMarginLabel(lastLabel) && !isTotalsLabel(lastLabel))
        return TableKind::Costs;
    if (hasRequiredColumns(bestList(grid, describe(TableKind::Suppliers)), describe(TableKind::Suppliers)))
        return TableKind::Suppliers;
    if (last < 1 || !hasNumbers(grid, last))
        return std::nullopt;
    return looksLikeHistory(grid) ? TableKind::History : TableKind::Costs;
}

} // namespace stochtrans
