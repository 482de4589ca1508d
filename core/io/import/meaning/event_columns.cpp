#include "core/io/import/meaning/event_columns.h"

#include "core/io/import/words/event_heading.h"
#include "core/io/import/words/labels.h"
#include "core/io/tables/numbers.h"

#include <QRegularExpression>

#include <algorithm>

namespace stochtrans {
namespace {

/// With `mayBeNames`, words such as "Easter" count as yes.
bool holdsFlags(const Grid& grid, const Layout& layout, int column, bool mayBeNames)
{
    bool hasFlag = false;
    // The last row may add the column up.
    for (int row = layout.headerRow + 1; row < grid.rowCount(); ++row) {
        const Grid::Cell* cell = grid.find(row, column);
        if (cell == nullptr || std::ranges::binary_search(layout.otherRows, row))
            continue;
        const QStringView text = grid.view(*cell);
        const bool isFlag =
            text.isEmpty() ? cell->number == 0 || cell->number == 1
                           : text == u"0" || text == u"1" || parseEvent(grid.text(row, column), mayBeNames);
        if (!isFlag && (row + 1 < grid.rowCount() || grid.rowCount() < layout.headerRow + 4))
            return false;
        hasFlag = hasFlag || isFlag;
    }
    return hasFlag;
}

} // namespace

void markEvents(ImportTable& history, Clues& clues)
{
    static const QRegularExpression eventful("holiday|event|promo|feiertag|aktion",
                                             QRegularExpression::CaseInsensitiveOption);
    const Grid& grid = *history.grid;
    Layout& layout = history.layout;
    const NameIndex& consumers = clues.names().consumers;
    if (!layout.column(roles::period))
        return;
    for (int column = 0; column < std::ssize(layout.roles); ++column) {
        std::string_view& role = layout.roles[column];
        if (role != roles::ignored && role != roles::entries)
            continue;
        const QString heading = grid.text(layout.headerRow, column);
        if (heading.isEmpty() || consumers.has(grid.rawText(layout.headerRow, column)) ||
            consumers.has(withoutMeasure(heading)) ||
            clues.chosenRole(TableKind::History, heading,
                             grid.isTurned() ? std::nullopt : std::optional(column)))
            continue;
        // A slow mover's column has only ones and zeros too, and its name may be misspelt.
        if (isEventHeading(heading) || (holdsFlags(grid, layout, column, heading.contains(eventful)) &&
                                        !(role == roles::entries && consumers.hasNear(heading))))
            role = roles::event;
    }
}

} // namespace stochtrans
