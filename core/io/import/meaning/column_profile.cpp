#include "core/io/import/meaning/column_profile.h"

#include "core/io/import/blocks/cell_kind.h"
#include "core/io/import/meaning/block.h"
#include "core/io/import/words/labels.h"

#include <QSet>

#include <algorithm>

namespace stochtrans {
namespace {

constexpr int profiledColumns = 200;
constexpr int sampledRun = 50;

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

} // namespace

bool ColumnProfile::isIndex() const
{
    static const QStringList words{"unnamed", "index", "no", "nr", "row", "id", "s", "sr", "sl", "0"};
    return holdsNumbers() && countsUp && std::ranges::all_of(wordsOfLabel(heading), [](const QString& word) {
               return words.contains(word);
           });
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

} // namespace stochtrans
