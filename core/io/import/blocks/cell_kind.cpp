#include "core/io/import/blocks/cell_kind.h"

#include "core/io/tables/dates.h"
#include "core/io/tables/numbers.h"

#include <QRegularExpression>

#include <algorithm>
#include <cmath>

namespace stochtrans {
namespace {

bool isFailedNumber(QStringView text)
{
    const bool isError =
        text.startsWith(u'#') && (text.endsWith(u'!') || text.endsWith(u'?') || text == u"#N/A");
    return isError || text.startsWith(u"Err:") || text == uncalculatedFormula;
}

/// Such as 52°22'N or 4.9 W. A bare "12E" may as well be a name.
bool isAngle(QStringView text)
{
    static const QRegularExpression angle(R"(^[-+]?\d+(°|[.,]\d+ ?[°NSEW]$))");
    return !text.isEmpty() && (text.front().isDigit() || text.front() == u'-') && text.contains(angle);
}

bool isSign(QChar letter)
{
    return QStringView(u"<=>≤≥≦≧' ").contains(letter);
}

} // namespace

CellKind cellKind(const Grid& grid, const Grid::Cell& cell)
{
    const QStringView text = grid.view(cell).trimmed();
    const auto isDigit = [](QChar letter) { return letter.isDigit(); };
    if (std::ranges::all_of(text, isDigit) || NumberReadings(text).value(DecimalMark::Point) ||
        isFailedNumber(text) || isAngle(text))
        return CellKind::Number;
    if (meansNothing(text) || std::ranges::all_of(text, isSign))
        return CellKind::Mark;
    return hasDigit(text) && DateReadings(text).isDate() ? CellKind::Date : CellKind::Text;
}

CellKind cellKind(const Grid& grid, int row, int column)
{
    const Grid::Cell* cell = grid.find(row, column);
    return cell == nullptr ? CellKind::Empty : cellKind(grid, *cell);
}

bool hasNumber(const Grid& grid, std::span<const Grid::Cell> cells)
{
    // Numbers mostly stand to the right of names.
    return std::any_of(cells.rbegin(), cells.rend(),
                       [&](const Grid::Cell& cell) { return cellKind(grid, cell) == CellKind::Number; });
}

std::optional<double> roughNumber(const Grid& grid, int row, int column)
{
    const Grid::Cell* cell = grid.find(row, column);
    if (cell == nullptr)
        return std::nullopt;
    return cell->length == 0 ? cell->number : NumberReadings(grid.view(*cell)).value(DecimalMark::Point);
}

bool countsUp(const Grid& grid, int row, std::span<const Grid::Cell> cells)
{
    std::optional<double> last;
    int count = 0;
    for (const Grid::Cell& cell : cells)
        if (const auto number = roughNumber(grid, row, cell.column)) {
            if (*number != std::floor(*number) || (last && *number != *last + 1))
                return false;
            last = number;
            ++count;
        }
    return count >= 2;
}

} // namespace stochtrans
