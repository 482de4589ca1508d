#include "core/io/import/reading/name_matching.h"

#include "core/io/import/words/labels.h"
#include "core/presentation/qt_text.h"

#include <algorithm>
#include <utility>

namespace stochtrans {
namespace {

using Matches = std::vector<std::pair<int, int>>;

/// So many unknown headings are no slips of the pen.
constexpr qsizetype mostCompared = 50;

void reportAbsent(TableReader& reader, const Matches& matches, const NameIndex& names, const char* line,
                  const char* noun)
{
    std::vector<bool> isPresent(names.size());
    for (const auto& match : matches)
        isPresent[match.second] = true;
    QStringList absent;
    for (int k = 0; k < names.size(); ++k)
        if (!isPresent[k])
            absent << toQt(names.name(k));
    if (!absent.isEmpty())
        reader.error(QStringLiteral("there is no %1 for the %2 %3").arg(line, noun, quotations(absent)));
}

/// If no name is known, one message says so instead of one for each.
bool hasKnownName(TableReader& reader, const QStringList& given, const NameIndex& names, const char* noun)
{
    if (given.size() < 2 || std::ranges::any_of(given, [&](const QString& name) { return names.has(name); }))
        return true;
    QStringList known;
    for (int k = 0; k < names.size(); ++k)
        known << toQt(names.name(k));
    reader.error(
        QStringLiteral("none of %1 is a %2. The %2s are %3").arg(quotations(given), noun, quotations(known)));
    return false;
}

} // namespace

bool namesAny(TableReader& reader, std::span<const int> rows, int column, const NameIndex& names,
              const char* noun)
{
    constexpr qsizetype mostTried = 1000;
    QStringList given;
    for (const int row : rows) {
        const QString name = reader.grid().rawText(row, column);
        if (names.has(name) || given.size() >= mostTried)
            return true;
        if (!given.contains(name))
            given << name;
    }
    return hasKnownName(reader, given, names, noun);
}

Matches matchHeadings(TableReader& reader, const NameIndex& names, const char* noun, bool isHistory)
{
    const Grid& grid = reader.grid();
    const int header = reader.layout().headerRow;
    std::vector<int> columns;
    QStringList headings;
    for (int column = 0; column < grid.columnCount(); ++column)
        if (reader.layout().roles[column] == roles::entries) {
            const QString heading = grid.rawText(header, column);
            columns.push_back(column);
            headings << (isHistory && !names.has(heading) ? withoutMeasure(heading.simplified()) : heading);
        }
    if (!hasKnownName(reader, headings, names, noun))
        return {};
    const NameIndex given(headings);
    NameIndex absent;
    for (int k = 0; k < names.size() && isHistory; ++k)
        if (!given.has(toQt(names.name(k))))
            absent.add(toQt(names.name(k)));
    Matches matches;
    QStringList others;
    qsizetype compared = 0;
    std::vector<std::optional<int>> firstColumn(names.size());
    for (qsizetype k = 0; k < headings.size(); ++k) {
        const int column = columns[k];
        const auto index = names.find(headings[k]);
        // A heading that nearly names someone who has no column is misspelt.
        if (!index && isHistory && (++compared > mostCompared || !absent.hasNear(headings[k]))) {
            others << (headings[k].isEmpty() ? grid.columnName(column) : grid.text(header, column));
        } else if (!index) {
            reader.lookUp(header, column, names, noun);
        } else if (const auto first = std::exchange(firstColumn[*index], column);
                   first && !(isHistory && grid.isTurned())) {
            reader.error(header, column, grid.columnName(*first) + " has the same name");
        } else {
            if (first && !reader.hasProducts())
                reader.warn("the rows of one consumer are added up");
            matches.emplace_back(column, *index);
        }
    }
    if (!others.isEmpty())
        reader.warn(QStringLiteral("left out %1, as no %2 has such a name").arg(quotations(others), noun));
    return matches;
}

void readMatrix(TableReader& reader, const MatrixAxes& axes,
                const std::function<void(int, int, int, int)>& onEntry)
{
    const int labels = reader.column(roles::rowNames).value_or(0);
    const bool isTransposed = reader.layout().suppliersAcross;
    const NameIndex& down = isTransposed ? axes.columns : axes.rows;
    const NameIndex& across = isTransposed ? axes.rows : axes.columns;
    const char* downNoun = axes.isSquare || isTransposed ? "consumer" : "supplier";
    const char* acrossNoun = isTransposed ? "supplier" : "consumer";

    const std::vector<int> gridRows = reader.dataRows(labels, &down);
    if (!namesAny(reader, gridRows, labels, down, downNoun))
        return;
    const Matches columns = matchHeadings(reader, across, acrossNoun, false);
    Matches rows;
    std::vector<std::optional<int>> firstRow(down.size());
    for (const int row : gridRows) {
        const auto index = reader.lookUp(row, labels, down, downNoun);
        if (index && firstRow[*index]) {
            reader.error(row, labels,
                         reader.grid().rowName(firstRow[*index].value_or(0)) + " has the same name");
        } else if (index) {
            firstRow[*index] = row;
            rows.emplace_back(row, *index);
        }
    }
    if (axes.mustBeComplete && !reader.hasErrors()) {
        reportAbsent(reader, rows, down, "row", downNoun);
        reportAbsent(reader, columns, across, "column", acrossNoun);
    }
    for (const auto& [gridRow, downIndex] : rows)
        for (const auto& [gridColumn, acrossIndex] : columns)
            onEntry(isTransposed ? acrossIndex : downIndex, isTransposed ? downIndex : acrossIndex, gridRow,
                    gridColumn);
}

void readRouteList(TableReader& reader, const NameIndex& suppliers, const NameIndex& consumers,
                   const std::function<void(int, int, int)>& onRoute)
{
    const auto from = reader.column(roles::supplier);
    const auto to = reader.column(roles::consumer);
    if (!from || !to)
        return;
    std::vector<int> firstLine(static_cast<std::size_t>(suppliers.size()) * consumers.size());
    int named = 0;
    const std::vector<int> rows = reader.dataRows(from, &suppliers);
    if (!namesAny(reader, rows, *from, suppliers, "supplier") ||
        !namesAny(reader, rows, *to, consumers, "consumer"))
        return;
    for (const int row : rows) {
        named = reader.labelRow(row, *from, named);
        const auto supplier = reader.lookUp(named, *from, suppliers, "supplier");
        const auto consumer = reader.lookUp(row, *to, consumers, "consumer");
        if (!supplier || !consumer)
            continue;
        int& first = firstLine[static_cast<std::size_t>(*supplier) * consumers.size() + *consumer];
        if (first != 0) {
            reader.error(row, *from, QStringLiteral("row %1 lists the same route").arg(first));
        } else {
            first = reader.grid().line(row);
            onRoute(*supplier, *consumer, row);
        }
    }
}

} // namespace stochtrans
