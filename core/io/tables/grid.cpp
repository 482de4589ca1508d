#include "core/io/tables/grid.h"

#include "core/scenario/limits.h"

#include <stochtrans/validation.h>

#include <QLocale>

#include <algorithm>
#include <cmath>

namespace stochtrans {

void Grid::count(int column)
{
    if (++cellCount_ > limits::tableCells || letterCount() > limits::tableLetters)
        refuse(QStringLiteral("the table is past the limit of %1 cells or %2 letters")
                   .arg(limits::tableCells)
                   .arg(limits::tableLetters));
    if (column >= limits::tableColumns || rowCount() > limits::tableRows)
        refuse(QStringLiteral("the table is past the limit of %1 rows or %2 columns")
                   .arg(limits::tableRows)
                   .arg(limits::tableColumns));
    columnCount_ = std::max(columnCount_, column + 1);
}

void Grid::refuse(const QString& cause) const
{
    throw InputError(QStringLiteral("%1: %2.").arg(source, cause).toStdString());
}

void Grid::add(int line, Cell cell)
{
    count(cell.column);
    if (rows_.empty() || rows_.back().line != line)
        rows_.push_back({line, {}});
    else if (cell.column <= rows_.back().cells.back().column)
        refuse(QStringLiteral("the cells of row %1 are out of order").arg(line));
    rows_.back().cells.push_back(cell);
}

void Grid::merge(const QRect& block)
{
    auto row = std::ranges::lower_bound(rows_, block.top(), {}, &Row::line);
    const Cell* first = row != rows_.end() && row->line == block.top()
                            ? find(static_cast<int>(row - rows_.begin()), block.left())
                            : nullptr;
    if (first == nullptr || (first->length > 0 && block.right() > block.left()))
        return;
    for (Cell copy = *first; row != rows_.end() && row->line <= block.bottom(); ++row)
        for (copy.column = block.left(); copy.column <= block.right(); ++copy.column) {
            count(copy.column);
            const auto at = std::ranges::lower_bound(row->cells, copy.column, {}, &Cell::column);
            if (at == row->cells.end() || at->column != copy.column)
                row->cells.insert(at, copy);
        }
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

const Grid::Cell* Grid::find(int row, int column) const
{
    const std::vector<Cell>& cells = rows_[row].cells;
    const auto found = std::ranges::lower_bound(cells, column, {}, &Cell::column);
    return found != cells.end() && found->column == column ? &*found : nullptr;
}

QString Grid::rawText(int row, int column) const
{
    const Cell* cell = find(row, column);
    if (cell == nullptr)
        return {};
    return cell->length > 0 ? pool_.sliced(cell->offset, cell->length)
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

QString Grid::place(int row, int column) const
{
    return QStringLiteral("%1, row %2, column %3")
        .arg(source, QString::number(line(row)), columnLetters(column));
}

QString columnLetters(int column)
{
    QString letters;
    for (++column; column > 0; column = (column - 1) / 26)
        letters.prepend(QChar(u'A' + (column - 1) % 26));
    return letters;
}

} // namespace stochtrans
