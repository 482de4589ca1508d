#include "core/io/import/meaning/matrix_frame.h"

#include "core/io/import/blocks/cell_kind.h"
#include "core/io/tables/numbers.h"

#include <algorithm>
#include <cmath>
#include <functional>

namespace stochtrans {
namespace {

bool describesSites(const QString& label)
{
    return !hasDigit(label) &&
           (subjectOfTitle(label) == Subject::Cost || fieldRoleOf(label, TableKind::Consumers) ||
            fieldRoleOf(label, TableKind::Suppliers));
}

/// A line before it is known whether it belongs to the matrix.
struct Draft : MatrixLine {
    bool isKnown = false; ///< By its name, or by the user's word.
    bool isPlain = true;
    bool isAfterGap = false;

    [[nodiscard]] bool isNamedEntry() const { return margin == Margin::None && !name.isEmpty(); }
};

std::optional<int> labelColumn(const Survey& survey, TableKind kind, Clues& clues, std::optional<Party>& down)
{
    std::optional<int> named;
    std::optional<int> worded;
    std::optional<int> first;
    bool numbersHaveBegun = false;
    for (int column = 0; column < std::ssize(survey.columns); ++column) {
        const ColumnProfile& own = survey.columns[column];
        const auto chosen = own.filled > 0 ? clues.chosenRole(kind, own.heading, column) : roles::ignored;
        if (chosen == roles::supplier || chosen == roles::consumer)
            down = chosen == roles::supplier ? Party::Suppliers : Party::Consumers;
        if (down || chosen == roles::rowNames)
            return column;
        if (chosen)
            continue;
        first = first.value_or(column);
        if (own.holdsWords() && own.sites() > (named ? survey.columns[*named].sites() : 0))
            named = column;
        // Side labels such as "From" stand further left, and have fewer words.
        if (!numbersHaveBegun && own.holdsWords() &&
            (!worded || 2 * own.distinct > survey.columns[*worded].distinct))
            worded = column;
        const bool isNumbering =
            own.countsUp && own.numbers > 1 && !clues.names().has(own.heading) && column <= *first + 1;
        if (!numbersHaveBegun && isNumbering && worded && survey.columns[*worded].distinct < own.numbers &&
            own.heading.isEmpty())
            worded = column;
        numbersHaveBegun = numbersHaveBegun || (own.holdsAmounts());
    }
    if (named || worded || !first)
        return named ? named : worded;
    const ColumnProfile& own = survey.columns[*first];
    // Right-to-left sheets have the names last.
    if (const ColumnProfile& last = survey.columns.back();
        last.holdsWords() && !last.repeats() && last.filled >= own.filled && !own.countsUp)
        return static_cast<int>(survey.columns.size()) - 1;
    const bool isKnown = own.holdsSites() && !clues.names().has(own.heading);
    const bool isHeadedAsNames =
        survey.header >= 0 &&
        (own.heading.isEmpty() || (own.countsUp && own.numbers > 1) || isKnownHeading(own.heading));
    return !own.repeats() && (own.numbers < own.filled || (survey.header >= 0 && isKnown) || isHeadedAsNames)
               ? first
               : std::nullopt;
}

/// None for a line that the user leaves out.
std::optional<Draft> draftOf(MatrixLine line, const QString& rawName, std::optional<std::string_view> chosen,
                             const KnownNames& known)
{
    if (chosen == roles::ignored)
        return std::nullopt;
    Draft draft{std::move(line)};
    if (chosen == "stock" || chosen == "mean") {
        draft.margin = chosen == "stock" ? Margin::Stock : Margin::Demand;
    } else if (chosen || known.has(rawName)) {
        draft.isKnown = true;
    } else {
        const MarginLabel label = marginOfLabel(draft.name);
        draft.margin = label.margin;
        draft.isPlain = label.isPlain;
    }
    return draft;
}

std::vector<Draft> draftColumns(const Survey& survey, const MatrixFrame& frame, TableKind kind, Clues& clues)
{
    const Grid& grid = survey.grid();
    std::vector<Draft> drafts;
    for (int column = grid.bounds().left(); column < grid.columnCount(); ++column) {
        const QString heading = headingOf(grid, frame.header, column);
        auto draft = draftOf({false, column, heading}, grid.rawText(frame.header, column),
                             clues.chosenRole(kind, heading, column), clues.names());
        const bool isProfiled = column < std::ssize(survey.columns);
        const bool hasNumbers =
            isProfiled ? survey.columns[column].numbers > 0 : !heading.isEmpty() || frame.header < 0;
        if (!draft || column == frame.labels || (!draft->isKnown && !hasNumbers) ||
            (!draft->isKnown && draft->margin == Margin::None && column < frame.labels &&
             frame.labels != grid.columnCount() - 1))
            continue;
        draft->isAfterGap = !drafts.empty() && column > drafts.back().index + 1;
        drafts.push_back(std::move(*draft));
    }
    return drafts;
}

std::vector<Draft> draftRows(const Grid& grid, const MatrixFrame& frame, TableKind kind, Clues& clues)
{
    std::vector<Draft> drafts;
    for (int row = frame.header + 1; row < grid.rowCount(); ++row) {
        int labels = frame.labels.value_or(-1);
        // The word of a margin may stand among the side labels, or at the row's end.
        for (const int column : {grid.cells(row).front().column, grid.cells(row).back().column})
            if (grid.find(row, labels) == nullptr && cellKind(grid, row, column) == CellKind::Text &&
                marginOfLabel(grid.text(row, column)).margin != Margin::None)
                labels = column;
        const QString name = grid.text(row, labels);
        auto draft = draftOf({true, row, name}, grid.rawText(row, labels),
                             clues.chosenRole(kind, name, std::nullopt), clues.names());
        const bool repeatsHeader =
            frame.header >= 0 && std::ranges::all_of(grid.cells(row), [&](const Grid::Cell& cell) {
                return cell.length > 0 &&
                       grid.rawText(row, cell.column) == grid.rawText(frame.header, cell.column);
            });
        if (!draft || repeatsHeader ||
            (!draft->isKnown &&
             !hasNumber(grid, grid.cells(row, labels == frame.labels ? labels + 1 : 0, grid.columnCount())) &&
             !hasNumber(grid, grid.cells(row, 0, labels - 1))))
            continue;
        draft->isAfterGap = !drafts.empty() && grid.line(row) > grid.line(drafts.back().index) + 1;
        drafts.push_back(std::move(*draft));
    }
    return drafts;
}

/// "Acme Supply" is a name, unless it is the only such label and stands at an edge.
void settleDoubtfulLabels(std::vector<Draft>& own, const std::vector<Draft>& other)
{
    const auto lastEntry =
        std::find_if(own.rbegin(), own.rend(), std::mem_fn(&Draft::isNamedEntry)).base() - own.begin();
    for (const Margin margin : {Margin::Stock, Margin::Demand, Margin::Result}) {
        const auto isIt = [margin](const Draft& draft) { return draft.margin == margin; };
        const bool isTaken =
            margin != Margin::Result &&
            (std::ranges::count_if(own, isIt) > 1 ||
             std::ranges::any_of(other, [&](const Draft& draft) { return isIt(draft) && draft.isPlain; }));
        for (std::ptrdiff_t k = 0; k < std::ssize(own); ++k)
            if (isIt(own[k]) && !own[k].isPlain && (isTaken || k < lastEntry))
                own[k].margin = Margin::None;
    }
}

/// Beside a margin, "Std dev" and "Fixed cost" say more about the sites of the other axis, and are none
/// themselves. And where stocks run along one axis, "Inventory" on the other is a supplier.
void settleLinesBesideMargins(std::vector<Draft>& own, const std::vector<Draft>& other)
{
    const auto has = [](const std::vector<Draft>& drafts, Margin margin) {
        return std::ranges::count(drafts, margin, &Draft::margin) > 0;
    };
    const bool hasStock = has(own, Margin::Stock);
    const bool hasDemand = has(own, Margin::Demand);
    const bool isShared = hasStock && hasDemand && has(other, Margin::Stock) != has(other, Margin::Demand);
    for (Draft& line : own)
        if (isShared && isStockOrDemand(line.margin) && has(other, line.margin))
            line.margin = Margin::None;
        else if ((hasStock || hasDemand) && line.margin == Margin::None && !line.isKnown &&
                 describesSites(line.name))
            line.margin = Margin::Result;
}

/// Whether it has a cell at most of the lines that it crosses.
bool isFull(const Grid& grid, const MatrixLine& line, const std::vector<Draft>& crossed)
{
    std::ptrdiff_t surplus = 0;
    for (const Draft& other : crossed)
        if (const auto [row, column] = line.crossing(other); other.margin == Margin::None)
            surplus += grid.find(row, column) != nullptr ? 1 : -1;
    return surplus > 0;
}

/// The matrix runs until a margin. After a total or a gap it goes on only with lines that are well filled.
MatrixAxis sortOut(const Grid& grid, const std::vector<Draft>& drafts, const std::vector<Draft>& crossed)
{
    const auto namesEnd =
        std::find_if(drafts.rbegin(), drafts.rend(), std::mem_fn(&Draft::isNamedEntry)).base();
    const bool isSpacedOut = drafts.size() > 1 && drafts[1].isAfterGap;
    MatrixAxis axis;
    bool isClosed = false;
    bool isBroken = false;
    for (auto draft = drafts.begin(); draft != drafts.end(); ++draft) {
        MatrixLine line = *draft;
        if (line.margin == Margin::None && line.name.isEmpty() && namesEnd != drafts.begin() &&
            (draft >= namesEnd || isClosed))
            line.margin = Margin::Amount;
        const bool hasBegun = !axis.entries.empty();
        isBroken =
            isBroken || (hasBegun && (line.margin != Margin::None || (draft->isAfterGap && !isSpacedOut)));
        if (isStockOrDemand(line.margin)) {
            isClosed = hasBegun;
            axis.margins.push_back(std::move(line));
        } else if (line.margin == Margin::None &&
                   (draft->isKnown || (!isClosed && (!isBroken || isFull(grid, line, crossed))))) {
            axis.entries.push_back(std::move(line));
        } else {
            axis.others.push_back(std::move(line));
        }
    }
    // "Units" heads the one line of a table of stocks or demands.
    if (axis.entries.empty() && axis.margins.empty() && axis.others.size() == 1 &&
        axis.others.front().margin == Margin::Amount)
        std::swap(axis.entries, axis.others);
    return axis;
}

void readSideWords(const Survey& survey, MatrixFrame& frame)
{
    const Grid& grid = survey.grid();
    QStringList sides;
    for (int column = frame.labels.value_or(-1); column >= grid.bounds().left(); --column) {
        frame.titles << grid.text(frame.header, column);
        if (column != frame.labels && frame.header + 1 < grid.rowCount())
            sides << grid.text(frame.header + 1, column);
    }
    for (const QString& label : frame.titles + sides)
        frame.down = frame.down ? frame.down : partyOfLabel(label);
    const QStringList above = titlesOf(grid, frame.header);
    const auto opposite = [](std::optional<Party> party) {
        return party ? std::optional(party == Party::Suppliers ? Party::Consumers : Party::Suppliers)
                     : std::nullopt;
    };
    if (!frame.down && !above.isEmpty() && wordsOfLabel(above.front()).size() == 1)
        frame.down = opposite(partyOfLabel(above.front()));
    if (!frame.down && frame.hasEntries())
        frame.down = partyOfLabel(frame.rows.entries.front().name);
    if (!frame.down && frame.hasEntries())
        frame.down = opposite(partyOfLabel(frame.columns.entries.front().name));
    frame.titles << above;
}

/// Names for a range of bare numbers that the user marked out.
void lookForNames(const Block& block, MatrixFrame& frame)
{
    const auto adopt = [](MatrixAxis& axis, const QStringList& names, int offset) {
        for (std::size_t k = 0; k < axis.entries.size() && !names.isEmpty(); ++k)
            axis.entries[k].name = names[offset < 0 ? static_cast<int>(k) : axis.entries[k].index - offset];
    };
    const int left = frame.columns.entries.front().index;
    std::vector<int> lines;
    lines.reserve(frame.rows.entries.size());
    for (const MatrixLine& row : frame.rows.entries)
        lines.push_back(block.grid->line(row.index));
    if (!frame.columns.isNamed())
        adopt(frame.columns,
              namesAbove(*block.sheet,
                         QRect(left, lines.front(), frame.columns.entries.back().index - left + 1, 1)),
              left);
    if (!frame.rows.isNamed())
        adopt(frame.rows, namesLeftOf(*block.sheet, left, lines), -1);
}

} // namespace

QStringList MatrixAxis::names() const
{
    QStringList all;
    for (const MatrixLine& line : entries)
        all << line.name;
    return all;
}

std::ptrdiff_t MatrixAxis::countIn(const NameIndex& known) const
{
    return std::ranges::count_if(entries, [&](const MatrixLine& line) { return known.has(line.name); });
}

MatrixFrame frameOf(const Survey& survey, TableKind kind, Clues& clues)
{
    const Grid& grid = survey.grid();
    MatrixFrame frame;
    frame.header = survey.header;
    frame.labels = labelColumn(survey, kind, clues, frame.down);
    std::vector<Draft> columns = draftColumns(survey, frame, kind, clues);
    std::vector<Draft> rows = draftRows(grid, frame, kind, clues);
    settleDoubtfulLabels(columns, rows);
    settleDoubtfulLabels(rows, columns);
    settleLinesBesideMargins(columns, rows);
    settleLinesBesideMargins(rows, columns);
    frame.columns = sortOut(grid, columns, rows);
    frame.rows = sortOut(grid, rows, columns);
    if (frame.hasEntries() && kind == TableKind::Costs)
        completeMargins(survey, clues.names(), frame);
    if (frame.hasEntries() && survey.block.isChosen)
        lookForNames(survey.block, frame);
    readSideWords(survey, frame);
    return frame;
}

std::optional<double> numberAt(const Grid& grid, const MatrixLine& line, const MatrixLine& other)
{
    const auto [row, column] = line.crossing(other);
    return roughNumber(grid, row, column);
}

bool addsUpEntries(const Grid& grid, const MatrixFrame& frame, const MatrixLine& line)
{
    return std::ranges::all_of(frame.crossedBy(line).entries, [&](const MatrixLine& place) {
        double sum = 0;
        for (const MatrixLine& entry : frame.axisOf(line).entries)
            sum += numberAt(grid, entry, place).value_or(0);
        // As loose as the tolerance of a spreadsheet's solver.
        return std::abs(sum - numberAt(grid, line, place).value_or(0)) <= 1e-5 * std::abs(sum);
    });
}

} // namespace stochtrans
