#include "core/io/import/blocks/block_finder.h"

#include "core/io/import/blocks/cell_kind.h"
#include "core/io/import/words/labels.h"
#include "core/io/import/words/table_kind.h"

#include <QSet>

#include <algorithm>

namespace stochtrans {
namespace {

/// No sheet that a person laid out has more. What follows stays in the last block.
constexpr std::size_t mostBlocks = 200;
/// Columns within rows within columns, and so on.
constexpr int deepestSplit = 4;
/// Whether two sides line up shows within this many rows.
constexpr int comparedRows = 300;

/// The cells of a range of the sheet.
struct Area {
    const Grid& sheet;
    QRect range;

    [[nodiscard]] int firstRow() const { return sheet.rowFrom(range.top()); }
    [[nodiscard]] int endRow() const { return sheet.rowFrom(range.bottom() + 1); }
    [[nodiscard]] int endOfCompared() const { return std::min(endRow(), firstRow() + comparedRows); }
    [[nodiscard]] std::span<const Grid::Cell> cells(int row) const
    {
        return sheet.cells(row, range.left(), range.right());
    }
    [[nodiscard]] bool hasNumber(int row) const { return stochtrans::hasNumber(sheet, cells(row)); }
    [[nodiscard]] Area columns(int first, int last) const
    {
        return {sheet, QRect(QPoint(first, range.top()), QPoint(last, range.bottom()))};
    }

    /// The words and dates of a row.
    [[nodiscard]] QStringList labels(int row) const
    {
        QStringList found;
        for (const Grid::Cell& cell : cells(row))
            if (const CellKind kind = cellKind(sheet, cell); kind == CellKind::Text || kind == CellKind::Date)
                found << sheet.text(row, cell.column);
        return found;
    }

    [[nodiscard]] QRect shrunk() const
    {
        QRect used;
        for (int row = firstRow(), end = endRow(); row < end; ++row)
            if (const auto own = cells(row); !own.empty())
                used |= QRect(QPoint(own.front().column, sheet.line(row)),
                              QPoint(own.back().column, sheet.line(row)));
        return used;
    }
};

bool namesATable(const QString& title)
{
    constexpr qsizetype longestTitle = 6; // In words; more is prose.
    const Margin margin = marginOfLabel(title).margin;
    return wordsOfLabel(title).size() <= longestTitle &&
           (margin == Margin::Stock || margin == Margin::Demand || subjectOfTitle(title) != Subject::Unknown);
}

/// Finds the lines at which one block ends and the next begins.
class RowSplitter {
public:
    explicit RowSplitter(const Area& area) : area_(area), sheet_(area.sheet) {}

    std::vector<int> cuts()
    {
        std::vector<int> lines;
        for (int row = area_.firstRow(), end = area_.endRow(); row < end && lines.size() < mostBlocks;
             ++row) {
            if (area_.cells(row).empty())
                continue;
            if (!area_.hasNumber(row)) {
                between_.push_back(row);
                continue;
            }
            if (last_ && beginsBlock(row)) {
                lines.push_back(cutBefore(row));
                last_.reset();
            }
            if (!last_) {
                header_ = between_.empty() ? QStringList() : area_.labels(between_.back());
                firstLabels_ = area_.labels(row);
                isNumbered_ = countsUp(sheet_, row, area_.cells(row));
                hasGaps_ = false;
            }
            hasGaps_ = hasGaps_ || (last_ && isAfterGap(row));
            last_ = row;
            between_.clear();
        }
        // An empty plan has no numbers, but the header of the costs.
        if (last_ &&
            std::ranges::any_of(between_, [this](int row) { return isAfterGap(row) && echoesHeader(row); }))
            lines.push_back(cutBefore(between_.back()));
        return lines;
    }

private:
    [[nodiscard]] bool echoesHeader(int row) const
    {
        const QSet<QString> headings(header_.begin(), header_.end());
        return std::ranges::count_if(area_.labels(row),
                                     [&](const QString& label) { return headings.contains(label); }) >= 2;
    }

    /// Whether an empty line stands between the last row of numbers and this row.
    [[nodiscard]] bool isAfterGap(int row) const
    {
        const auto filled = std::ranges::lower_bound(between_, row) - between_.begin();
        return sheet_.line(row) - sheet_.line(last_.value_or(row)) - 1 > filled;
    }

    /// Rows without numbers stay with the block that they touch.
    [[nodiscard]] int cutBefore(int row) const
    {
        const auto apart = std::ranges::find_if(between_, [this](int own) { return isAfterGap(own); });
        return sheet_.line(apart != between_.end() ? *apart : between_.empty() ? row : between_.front());
    }

    [[nodiscard]] bool isTitle(int row) const
    {
        return area_.cells(row).size() == 1 && cellKind(sheet_, area_.cells(row).front()) == CellKind::Text;
    }

    /// Whether a row without numbers heads the numbers of another. One wrong cell in a list must not.
    [[nodiscard]] bool heads(int header, int row) const
    {
        QSet<QString> headings;
        int numbers = 0;
        for (const Grid::Cell& cell : area_.cells(row))
            if (cellKind(sheet_, cell) == CellKind::Number) {
                ++numbers;
                if (const CellKind kind = cellKind(sheet_, header, cell.column);
                    kind == CellKind::Text || kind == CellKind::Date)
                    headings.insert(sheet_.text(header, cell.column));
            }
        if (headings.isEmpty() || (isTitle(header) && (numbers > 1 || area_.cells(row).size() == 1)))
            return false;
        const bool isApart = isAfterGap(header) || (header != between_.front() && isTitle(between_.front()));
        return isApart || (numbers >= 2 && headings.size() == numbers) ||
               std::ranges::any_of(headings, isKnownHeading);
    }

    [[nodiscard]] bool beginsBlock(int row) const
    {
        if (between_.empty() && !isAfterGap(row))
            return false;
        // Titles, a header and a row of units.
        const auto near = std::span(between_).last(std::min<std::size_t>(between_.size(), 4));
        if (std::ranges::any_of(near, [this](int own) {
                return isTitle(own) && namesATable(area_.labels(own).front()) && !isPageTitle(own);
            }))
            return true;
        for (const int header : near)
            if (heads(header, row)) // The same header above other rows begins a printed page.
                return area_.labels(header) != header_ || area_.labels(row) == firstLabels_;
        const QStringList labels = area_.labels(row);
        const bool isMargin = cellKind(sheet_, area_.cells(row).front()) == CellKind::Text &&
                              marginOfLabel(labels.front()).margin != Margin::None;
        const bool mayBeHeader =
            labels.isEmpty() || (!isMargin && (isNumbered_ || (!hasGaps_ && !between_.empty())));
        return mayBeHeader && isAfterGap(row) && countsUp(sheet_, row, area_.cells(row));
    }

    [[nodiscard]] bool isPageTitle(int row) const
    {
        return isTitle(area_.firstRow()) && area_.labels(row) == area_.labels(area_.firstRow());
    }

    const Area& area_;
    const Grid& sheet_;
    std::optional<int> last_;  ///< The block's last row with a number.
    std::vector<int> between_; ///< The rows without any since then.
    QStringList header_;
    QStringList firstLabels_;
    bool isNumbered_ = false; ///< Whether its first row counts up, as a header of numbered sites does.
    bool hasGaps_ = false;
};

/// Whether the columns beyond an empty one begin with names of their own, followed by numbers.
bool hasOwnNames(const Area& side)
{
    QSet<QString> names;
    QString heading;
    for (int row = side.firstRow(); row < side.endOfCompared(); ++row) {
        const QString name = side.sheet.text(row, side.range.left());
        if (!side.hasNumber(row)) {
            heading = names.isEmpty() && !side.cells(row).empty() ? name : heading;
        } else if (cellKind(side.sheet, row, side.range.left()) == CellKind::Text && !names.contains(name)) {
            names.insert(name);
        } else if (!name.isEmpty()) {
            return false;
        }
    }
    const auto role = [&](TableKind kind) {
        return roleOfHeading(heading, std::span(describe(kind).list).first(1)).has_value();
    };
    if (heading.isEmpty())
        return names.size() >= 2;
    return !names.isEmpty() &&
           (namesATable(heading) || role(TableKind::Suppliers) || role(TableKind::Consumers));
}

/// Whether the columns beyond an empty one go on with the rows of those before it.
bool continues(const Area& left, const Area& right)
{
    int rows = 0;
    int strays = 0;
    bool leftHasNumbers = false;
    for (int row = left.firstRow(); row < left.endOfCompared(); ++row) {
        const bool isData = left.hasNumber(row);
        leftHasNumbers = leftHasNumbers || isData;
        rows += right.cells(row).empty() ? 0 : 1;
        strays += (!right.cells(row).empty() && left.cells(row).empty()) ||
                          (!isData && left.cells(row).size() > 1 && right.hasNumber(row) &&
                           cellKind(left.sheet, row, left.range.left()) != CellKind::Date)
                      ? 1
                      : 0;
    }
    // One row in ten may have nothing but its name on the left.
    return !leftHasNumbers || (10 * strays <= rows && !hasOwnNames(right));
}

/// The first column of each block that stands beside another.
std::vector<int> columnCuts(const Area& area)
{
    std::vector<bool> isUsed(area.range.right() + 1);
    for (int row = area.firstRow(), end = area.endRow(); row < end; ++row)
        if (const auto cells = area.cells(row);
            cells.size() > 1 || area.hasNumber(row)) // A title may overhang.
            for (const Grid::Cell& cell : cells)
                isUsed[cell.column] = true;
    const auto firstUsed = std::find(isUsed.begin(), isUsed.end(), true) - isUsed.begin();
    std::vector<int> cuts;
    int last = area.range.right();
    std::size_t gaps = 0;
    for (int column = last; column > firstUsed && gaps < mostBlocks; --column)
        if (isUsed[column] && !isUsed[column - 1]) {
            ++gaps;
            if (continues(area.columns(area.range.left(), column - 1), area.columns(column, last)))
                continue;
            cuts.insert(cuts.begin(), column);
            last = column - 1;
        }
    return cuts;
}

void split(const Area& area, int depth, std::vector<QRect>& blocks)
{
    const QRect& range = area.range;
    const bool maySplit = depth < deepestSplit && blocks.size() < mostBlocks;
    std::vector<int> cuts = maySplit ? columnCuts(area) : std::vector<int>();
    const bool isAcross = !cuts.empty();
    if (maySplit && !isAcross)
        cuts = RowSplitter(area).cuts();
    if (cuts.empty()) {
        blocks.push_back(range);
        return;
    }
    cuts.push_back((isAcross ? range.right() : range.bottom()) + 1);
    int first = isAcross ? range.left() : range.top();
    for (const int next : cuts) {
        const QRect part = isAcross ? area.columns(first, next - 1).range
                                    : QRect(range.left(), first, range.width(), next - first);
        if (const QRect used = Area{area.sheet, part}.shrunk(); !used.isEmpty())
            split({area.sheet, used}, depth + 1, blocks);
        first = next;
    }
}

} // namespace

std::vector<QRect> findBlocks(const Grid& sheet)
{
    std::vector<QRect> blocks;
    split({sheet, sheet.bounds()}, 0, blocks);
    return blocks;
}

} // namespace stochtrans
