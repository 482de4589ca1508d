#include "core/io/import/meaning/block.h"

#include "core/io/import/blocks/cell_kind.h"
#include "core/io/import/words/labels.h"

#include <QFileInfo>

#include <algorithm>

namespace stochtrans {
namespace {

/// Names stand at most this many cells from their numbers.
constexpr int farthestNames = 200;

/// The cells of some rows from one column to another, if they are words, or numbers that count up, with none
/// twice.
QStringList namesIn(const Grid& sheet, std::span<const int> rows, int left, int right)
{
    const double first = roughNumber(sheet, rows.front(), left).value_or(missing);
    bool areWords = true;
    bool isCounting = (rows.size() > 1 || right > left) && (first == 0 || first == 1);
    QStringList names;
    for (const int row : rows)
        for (int column = left; column <= right; ++column) {
            areWords = areWords && cellKind(sheet, row, column) == CellKind::Text;
            isCounting =
                isCounting && roughNumber(sheet, row, column) == first + static_cast<double>(names.size());
            if (!areWords && !isCounting)
                return {};
            names << sheet.text(row, column);
        }
    return names.removeDuplicates() == 0 && marginOfLabel(names.front()).margin == Margin::None
               ? names
               : QStringList();
}

} // namespace

Block::Block(GridPointer wholeSheet, const QRect& cells, bool byUser)
    : sheet(std::move(wholeSheet)), range(cells),
      grid(range.contains(sheet->bounds()) ? sheet : std::make_shared<const Grid>(sheet->cut(range))),
      isChosen(byUser)
{
}

Block Block::turned() const
{
    Block other = *this;
    other.grid = std::make_shared<const Grid>(grid->turned());
    return other;
}

QString Block::sheetName() const
{
    return sheet->sheet.isEmpty() ? QFileInfo(sheet->source).completeBaseName() : sheet->sheet;
}

ImportTable Block::table(TableKind kind, Layout layout) const
{
    QRect own = grid->bounds();
    own.setTop(std::max(own.top(), grid->line(layout.headerRow)));
    return {kind, sheet, grid->onSheet(own), grid, std::move(layout)};
}

QStringList namesAbove(const Grid& sheet, const QRect& range)
{
    QStringList names;
    const int below = sheet.rowFrom(range.top());
    for (int row = below - 1; row >= std::max(0, below - farthestNames) && names.isEmpty(); --row)
        names = namesIn(sheet, {&row, 1}, range.left(), range.right());
    return names;
}

QStringList namesLeftOf(const Grid& sheet, int column, std::span<const int> lines)
{
    std::vector<int> rows(lines.size());
    std::ranges::transform(lines, rows.begin(), [&](int line) { return sheet.rowFrom(line); });
    QStringList names;
    for (int left = column - 1; left >= std::max(0, column - farthestNames) && names.isEmpty(); --left)
        names = namesIn(sheet, rows, left, left);
    return names;
}

} // namespace stochtrans
