#include "core/io/import/blocks/cell_kind.h"
#include "core/io/import/meaning/layouts.h"
#include "core/io/import/words/labels.h"
#include "core/project/size_caps.h"

#include <QRegularExpression>

#include <algorithm>
#include <compare>
#include <map>
#include <tuple>

namespace stochtrans {
namespace {

constexpr TableKind history = TableKind::History;

/// "W1" and "W12" have one shape, and so have all dates and all months; "Jan Qty" and "Jan Sales" have two.
struct Shape {
    bool isPeriod = false;
    int quantity = 0; ///< By quantityScore().
    QString pattern = {};

    explicit Shape(QString label) : isPeriod(isPeriodLabel(label)), quantity(quantityScore(label))
    {
        static const QRegularExpression digits(R"(\d+)");
        if (!isPeriod && label.contains(digits))
            pattern = label.replace(digits, "0");
    }
    // NOLINTNEXTLINE(modernize-use-nullptr): Clang 14 sees a null pointer in the comparison that it writes.
    std::strong_ordering operator<=>(const Shape&) const = default;
};

ListReading withConsumersAcross(const Survey& survey, Clues& clues)
{
    const Grid& grid = survey.grid();
    const NameIndex& consumers = clues.names().consumers;
    Layout layout{survey.header, true, std::vector(grid.columnCount(), roles::ignored)};
    int named = 0;
    bool hasPeriods = false;
    for (int column = grid.bounds().left(); column < grid.columnCount(); ++column) {
        static const ColumnProfile unprofiled{.heading = {}, .filled = 1, .numbers = 1, .countsUp = false};
        const ColumnProfile& own = column < std::ssize(survey.columns) ? survey.columns[column] : unprofiled;
        const QString heading = grid.text(survey.header, column);
        const bool isName =
            consumers.has(grid.rawText(survey.header, column)) || consumers.has(withoutMeasure(heading));
        const auto match = isName ? std::nullopt : roleOfHeading(heading, describe(history).matrix);
        const bool leads = named == 0 && !layout.column(roles::period) && own.filled > 0;
        std::string_view& role = layout.roles[column];
        if (const auto chosen = clues.chosenRole(history, heading, column))
            role = std::ranges::count(describe(history).matrix, *chosen, &ColumnRole::key) > 0
                       ? *chosen
                       : roles::ignored;
        else if (match)
            role = match->role == roles::period || !layout.column(match->role) ? match->role : roles::ignored;
        else if (!isName && (own.holdsDates() || (leads && (heading.isEmpty() || own.holdsWords()))))
            role = roles::period;
        else if (isName || (own.holdsAmounts() && !isSummaryLabel(heading)))
            role = roles::entries;
        named += isName ? 1 : 0;
        // Numbers down the side may be the names of sites.
        if (role == roles::period && (match || !own.holdsSites()))
            hasPeriods = hasPeriods || match || !own.holdsWords() ||
                         isPeriodLabel(grid.text((survey.header + grid.rowCount()) / 2, column));
    }
    const bool hasLabels = layout.column(roles::period).has_value();
    const bool hasSuppliers = std::ranges::any_of(survey.columns, [&](const ColumnProfile& own) {
        return !consumers.has(own.heading) && own.isMostly(own.suppliers) &&
               !(own.holdsNumbers() && isKnownHeading(own.heading) && !partyOfLabel(own.heading));
    });
    const bool isClear = named > 0 && !hasSuppliers && (hasPeriods || !hasLabels);
    return {survey.block.table(history, std::move(layout)), isClear     ? ListFit::Clear
                                                            : named > 0 ? ListFit::Possible
                                                                        : ListFit::Lacking};
}

/// The columns that are periods: those whose headings have the commonest shape.
std::vector<int> periodColumns(const Survey& survey, int names, Clues& clues, bool& areSure)
{
    const Grid& grid = survey.grid();
    std::map<Shape, std::vector<int>> byShape;
    std::vector<int> chosen;
    for (const Grid::Cell& cell : grid.cells(survey.header)) {
        const QString heading = grid.text(survey.header, cell.column);
        const bool holdsWords =
            cell.column < std::ssize(survey.columns) && survey.columns[cell.column].holdsWords();
        if (const auto role = clues.chosenRole(history, heading, cell.column)) {
            if (role == roles::entries || role == roles::quantity)
                chosen.push_back(cell.column);
        } else if (cell.column != names && !holdsWords && !isSummaryLabel(heading) &&
                   !clues.names().suppliers.has(heading)) {
            byShape[Shape(heading)].push_back(cell.column);
        }
    }
    // Headings without a digit or a month are periods only if there are no others.
    const auto most = std::ranges::max_element(byShape, {}, [](const auto& group) {
        const Shape& shape = group.first;
        const bool isSeries = (shape.isPeriod || !shape.pattern.isEmpty()) && group.second.size() > 1;
        return std::tuple(isSeries, isSeries ? shape.quantity : 0, group.second.size());
    });
    if (most != byShape.end()) {
        areSure = most->first.isPeriod || most->first.pattern == u"0";
        chosen.insert(chosen.end(), most->second.begin(), most->second.end());
    }
    std::ranges::sort(chosen);
    return chosen;
}

ListReading withConsumersDown(const Survey& survey, int names, Clues& clues)
{
    const Grid& grid = survey.grid();
    bool areSure = false;
    const std::vector<int> periods = periodColumns(survey, names, clues, areSure);
    const auto turned = std::make_shared<const Grid>(grid.turned());
    Layout layout{turned->rowFrom(names + 1), true, std::vector(turned->columnCount(), roles::ignored)};
    ImportTable table = survey.block.table(history, {survey.header});
    QStringList unused;
    for (int row = 0; row < turned->rowCount(); ++row)
        if (const int column = turned->line(row) - 1;
            column != names && !std::ranges::binary_search(periods, column)) {
            layout.otherRows.push_back(row);
            unused << grid.text(survey.header, column);
        }
    layout.roles[grid.line(survey.header) - 1] = roles::period;
    for (int row = survey.header + 1; row < grid.rowCount(); ++row) {
        const QString name = grid.rawText(row, names);
        const auto match = roleOfHeading(name, describe(history).matrix);
        if (clues.names().consumers.has(name) ||
            (hasNumber(grid, grid.cells(row)) && !name.isEmpty() && !isSummaryLabel(name)))
            layout.roles[grid.line(row) - 1] =
                match && !clues.names().consumers.has(name) ? match->role : roles::entries;
    }
    unused.removeAll(QString());
    if (!unused.isEmpty())
        table.notes << "left out the column " + quotations(unused);
    table.grid = turned;
    table.layout = std::move(layout);
    const bool isClear = periods.size() > 1 && areSure;
    return {std::move(table), isClear              ? ListFit::Clear
                              : periods.size() > 1 ? ListFit::Possible
                                                   : ListFit::Lacking};
}

/// The column that has each consumer once.
std::optional<int> consumersColumn(const Survey& survey, Clues& clues)
{
    std::optional<int> best;
    for (int column = 0; column < std::ssize(survey.columns); ++column) {
        const ColumnProfile& own = survey.columns[column];
        const auto chosen = clues.chosenRole(history, own.heading, column);
        if (chosen == roles::consumer)
            return column;
        const bool holdsNames = own.holdsWords() || partyOfLabel(own.heading) == Party::Consumers ||
                                (column == survey.grid().bounds().left() && !isKnownHeading(own.heading));
        const bool isKnown = own.isMostly(own.consumers) ||
                             (own.consumers > 0 && partyOfLabel(own.heading) == Party::Consumers);
        if (!chosen && holdsNames && isKnown &&
            (!best || (survey.columns[*best].repeats() && !own.repeats())))
            best = column;
    }
    return best;
}

} // namespace

ListReading readAsHistoryMatrix(const Survey& survey, Clues& clues)
{
    ListReading across = withConsumersAcross(survey, clues);
    const auto names = consumersColumn(survey, clues);
    if (!names || survey.header < 0 || survey.grid().bounds().bottom() >= caps::tableColumns)
        return across;
    ListReading down = withConsumersDown(survey, *names, clues);
    const bool isHeadedAsNames = partyOfLabel(survey.columns[*names].heading) == Party::Consumers;
    const bool headerHasAll =
        std::ranges::count(across.table.layout.roles, roles::entries) == clues.names().consumers.size() &&
        std::ranges::all_of(survey.grid().cells(survey.header), [&](const Grid::Cell& cell) {
            return across.table.layout.roles[cell.column] != roles::entries ||
                   clues.names().consumers.has(survey.grid().rawText(survey.header, cell.column));
        });
    if (isHeadedAsNames ? down.fit >= across.fit : down.fit > across.fit && !headerHasAll)
        return down;
    // Consumers on both sides make a table of their couplings.
    across.fit = survey.columns[*names].holdsWords() ? ListFit::Lacking : across.fit;
    return across;
}

} // namespace stochtrans
