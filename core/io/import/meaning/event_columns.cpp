#include "core/io/import/meaning/layouts.h"
#include "core/io/import/words/event_heading.h"
#include "core/io/import/words/labels.h"
#include "core/io/tables/numbers.h"

#include <QRegularExpression>

#include <algorithm>

namespace stochtrans {
namespace {

bool speaksOfEvents(const QString& heading)
{
    static const QRegularExpression words("holiday|event|promo|feiertag|aktion",
                                          QRegularExpression::CaseInsensitiveOption);
    return heading.contains(words);
}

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
    const Grid& grid = *history.grid;
    Layout& layout = history.layout;
    const NameIndex& consumers = clues.names().consumers;
    if (!layout.column(roles::period))
        return;
    for (int column = 0; column < std::ssize(layout.roles); ++column) {
        std::string_view& role = layout.roles[column];
        const QString heading = grid.text(layout.headerRow, column);
        // Words that stand before the dates were taken for a part of the period's name.
        const bool leads = role == roles::period && std::ranges::count(layout.roles, role) > 1 &&
                           !roleOfHeading(heading, describe(history.kind).list);
        if (role != roles::ignored && role != roles::entries && !leads)
            continue;
        if (heading.isEmpty() || consumers.has(grid.rawText(layout.headerRow, column)) ||
            consumers.has(withoutMeasure(heading)) ||
            clues.chosenRole(history.kind, heading, grid.isTurned() ? std::nullopt : std::optional(column)))
            continue;
        // A slow mover's column has only ones and zeros too. Its name may be misspelt, or not among the
        // costs.
        const bool mayBeConsumer = role == roles::entries && !speaksOfEvents(heading);
        if (!isEventHeading(heading) && (!holdsFlags(grid, layout, column, speaksOfEvents(heading)) ||
                                         (mayBeConsumer && consumers.hasNear(heading))))
            continue;
        role = roles::event;
        if (mayBeConsumer)
            history.warnings.push_back({"no consumer is named " + quotation(heading) +
                                        ", so its ones and zeros are read as an event"});
    }
}

ListReading readAsEvents(const Survey& survey, Clues& clues)
{
    ListReading reading = readAsList(survey, TableKind::Events, clues);
    const std::vector<std::string_view>& held = reading.table.layout.roles;
    const auto dates = reading.column(roles::period);
    reading.fit = ListFit::Lacking;
    // A table with quantities is a history, whose many rows need not be looked through here.
    const auto isQuantity = [&](const ColumnProfile& own) {
        return &own != &survey.columns[dates.value_or(0)] &&
               (clues.names().consumers.has(own.heading) ||
                (own.holdsAmounts() && (own.distinct > 2 || quantityScore(own.heading) > 0)));
    };
    if (!dates || survey.columns[*dates].holdsWords() || std::ranges::any_of(survey.columns, isQuantity))
        return reading;
    markEvents(reading.table, clues);
    for (int column = 0; column < std::ssize(survey.columns); ++column)
        if (const ColumnProfile& own = survey.columns[column]; held[column] == roles::event)
            reading.fit =
                std::max(reading.fit, speaksOfEvents(own.heading) ? ListFit::Clear : ListFit::Possible);
        else if (held[column] == roles::ignored && own.holdsAmounts())
            return {std::move(reading.table), ListFit::Lacking};
    return reading;
}

} // namespace stochtrans
