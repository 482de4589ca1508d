#include "core/io/tables/grid.h"

#include "core/io/files.h"
#include "core/io/tables/numbers.h"
#include "core/project/size_caps.h"

#include <QLocale>

#include <algorithm>
#include <utility>

namespace stochtrans {

void Grid::count(int column)
{
    if (++cellCount_ > caps::tableCells || letterCount() > caps::tableLetters)
        refuseFile(source, QStringLiteral("the table is past the limit of %1 cells or %2 letters")
                               .arg(caps::tableCells)
                               .arg(caps::tableLetters));
    // The columns of a turned grid are the lines of its sheet.
    if ((column >= caps::tableColumns && !isTurned_) || rowCount() > caps::tableRows)
        refuseFile(source, QStringLiteral("the table is past the limit of %1 rows or %2 columns")
                               .arg(caps::tableRows)
                               .arg(caps::tableColumns));
    firstColumn_ = columnCount_ == 0 ? column : std::min(firstColumn_, column);
    columnCount_ = std::max(columnCount_, column + 1);
}

void Grid::add(int line, Cell cell)
{
    count(cell.column);
    if (!rows_.empty())
        isSorted_ = isSorted_ && std::pair(line, cell.column) >
                                     std::pair(rows_.back().line, rows_.back().cells.back().column);
    if (rows_.empty() || rows_.back().line != line) {
        // A row is likely as long as the last. The bound keeps one long row from costing room in the next.
        const std::size_t likely = rows_.empty() ? 0 : std::min<std::size_t>(rows_.back().cells.size(), 32);
        rows_.push_back({line, {}});
        rows_.back().cells.reserve(likely);
    }
    rows_.back().cells.push_back(cell);
}

void Grid::addText(int line, int column, QStringView text)
{
    if (text.trimmed().isEmpty())
        return;
    add(line, {column, static_cast<int>(text.size()), pool_.size(), missing});
    pool_.append(text);
}

void Grid::addNumber(int line, int column, double number)
{
    add(line, {.column = column, .number = number});
}

void Grid::sort()
{
    if (std::exchange(isSorted_, true))
        return;
    std::ranges::stable_sort(rows_, {}, &Row::line);
    std::vector<Row> joined;
    for (Row& row : rows_)
        if (joined.empty() || joined.back().line != row.line)
            joined.push_back(std::move(row));
        else
            joined.back().cells.insert(joined.back().cells.end(), row.cells.begin(), row.cells.end());
    for (Row& row : joined) {
        std::ranges::reverse(row.cells);
        std::ranges::stable_sort(row.cells, {}, &Cell::column);
        const auto coincide = [](const Cell& a, const Cell& b) { return a.column == b.column; };
        row.cells.erase(std::unique(row.cells.begin(), row.cells.end(), coincide), row.cells.end());
    }
    rows_ = std::move(joined);
}

void Grid::merge(const QRect& block)
{
    int row = rowFrom(block.top());
    const Cell* first = row < rowCount() && line(row) == block.top() ? find(row, block.left()) : nullptr;
    if (first == nullptr ||
        (first->length > 0 && block.width() > 1 && !NumberReadings(view(*first)).value(DecimalMark::Point)))
        return;
    for (Cell twin = *first; row < rowCount() && line(row) <= block.bottom(); ++row)
        for (twin.column = block.left(); twin.column <= block.right(); ++twin.column) {
            count(twin.column);
            std::vector<Cell>& own = rows_[row].cells;
            const auto at = std::ranges::lower_bound(own, twin.column, {}, &Cell::column);
            if (at == own.end() || at->column != twin.column)
                own.insert(at, twin);
        }
}

Grid Grid::withoutCells() const
{
    Grid empty;
    empty.source = source;
    empty.sheet = sheet;
    empty.favoursPoint = favoursPoint;
    empty.isHidden = isHidden;
    empty.isTurned_ = isTurned_;
    return empty;
}

void Grid::copy(const Grid& from, const Cell& cell, int line, int column)
{
    if (cell.length > 0)
        addText(line, column, from.view(cell));
    else
        addNumber(line, column, cell.number);
}

Grid Grid::cut(const QRect& range) const
{
    Grid part = withoutCells();
    for (int row = rowFrom(range.top()); row < rowCount() && line(row) <= range.bottom(); ++row)
        for (const Cell& cell : cells(row, range.left(), range.right()))
            part.copy(*this, cell, line(row), cell.column);
    return part;
}

Grid Grid::part(std::span<const int> rows, int leftOut) const
{
    Grid own = withoutCells();
    for (const int row : rows)
        for (const Cell& cell : cells(row))
            if (cell.column != leftOut)
                own.copy(*this, cell, line(row), cell.column);
    return own;
}

Grid Grid::turned() const
{
    std::vector<std::vector<std::pair<int, const Cell*>>> columns(columnCount_);
    for (const Row& row : rows_)
        for (const Cell& cell : row.cells)
            columns[cell.column].emplace_back(row.line, &cell);
    Grid other = withoutCells();
    other.isTurned_ = !isTurned_;
    for (int column = 0; column < columnCount_; ++column)
        for (const auto& [from, cell] : columns[column])
            other.copy(*this, *cell, column + 1, from - 1);
    return other;
}

QRect Grid::onSheet(const QRect& range) const
{
    return isTurned_ ? QRect(range.top() - 1, range.left() + 1, range.height(), range.width()) : range;
}

QRect Grid::bounds() const
{
    return rows_.empty()
               ? QRect()
               : QRect(QPoint(firstColumn_, rows_.front().line), QPoint(columnCount_ - 1, rows_.back().line));
}

int Grid::rowFrom(int line) const
{
    return static_cast<int>(std::ranges::lower_bound(rows_, line, {}, &Row::line) - rows_.begin());
}

std::span<const Grid::Cell> Grid::cells(int row, int first, int last) const
{
    const std::span<const Cell> all = cells(row);
    const auto from = std::ranges::lower_bound(all, first, {}, &Cell::column);
    return {from, std::ranges::upper_bound(from, all.end(), last, {}, &Cell::column)};
}

const Grid::Cell* Grid::find(int row, int column) const
{
    const std::span<const Cell> all = cells(row);
    const auto found = std::ranges::lower_bound(all, column, {}, &Cell::column);
    return found != all.end() && found->column == column ? &*found : nullptr;
}

QString Grid::rawText(int row, int column) const
{
    const Cell* cell = find(row, column);
    if (cell == nullptr)
        return {};
    return cell->length > 0 ? view(*cell).toString()
                            : QString::number(cell->number, 'f', QLocale::FloatingPointShortest);
}

QString Grid::text(int row, int column) const
{
    QString cleaned = rawText(row, column);
    cleaned.removeIf([](QChar letter) {
        return letter == u'\uFEFF' || letter == u'\u200B' || letter == u'\u200E' || letter == u'\u200F';
    });
    return std::move(cleaned).simplified();
}

std::optional<double> Grid::storedNumber(int row, int column) const
{
    const Cell* cell = find(row, column);
    return cell != nullptr && cell->length == 0 ? std::optional(cell->number) : std::nullopt;
}

QString Grid::rowName(int row) const
{
    return isTurned_ ? "column " + columnLetters(line(row) - 1) : "row " + QString::number(line(row));
}

QString Grid::columnName(int column) const
{
    return isTurned_ ? "row " + QString::number(column + 1) : "column " + columnLetters(column);
}

QString Grid::cellName(int row, int column) const
{
    return source + ", " +
           (isTurned_ ? columnName(column) + ", " + rowName(row) : rowName(row) + ", " + columnName(column));
}

} // namespace stochtrans
