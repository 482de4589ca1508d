#include "core/io/import/reading/name_matching.h"

#include "core/presentation/qt_text.h"
#include "core/support/text.h"

#include <algorithm>

namespace stochtrans {
namespace {

using Matches = std::vector<std::pair<int, int>>;

void reportAbsent(TableReader& reader, const Matches& matches, const NameIndex& names, const char* line,
                  const char* noun)
{
    std::vector<bool> isPresent(names.size());
    for (const auto& match : matches)
        isPresent[match.second] = true;
    for (int k = 0; k < names.size(); ++k)
        if (!isPresent[k])
            reader.error(QStringLiteral("there is no %1 for the %2 %3")
                             .arg(line, noun, toQt(inQuotes(names.name(k)))));
}

int countHeadings(const TableReader& reader, const NameIndex& names)
{
    const int header = reader.layout().headerRow;
    return static_cast<int>(std::ranges::count_if(reader.grid().cells(header), [&](const Grid::Cell& cell) {
        return reader.layout().roles[cell.column] == roles::entries &&
               names.find(reader.grid().rawText(header, cell.column));
    }));
}

} // namespace

Matches matchHeadings(TableReader& reader, const NameIndex& names, const char* noun)
{
    const Grid& grid = reader.grid();
    const int header = reader.layout().headerRow;
    std::vector<bool> isFilled(grid.columnCount());
    for (int row = header; row < grid.rowCount(); ++row)
        for (const Grid::Cell& cell : grid.cells(row))
            isFilled[cell.column] = true;
    Matches matches;
    std::vector<std::optional<int>> firstColumn(names.size());
    for (int column = 0; column < grid.columnCount(); ++column) {
        if (reader.layout().roles[column] != roles::entries || !isFilled[column])
            continue;
        const auto index = reader.lookUp(header, column, names, noun);
        if (!index)
            continue;
        if (const auto first = firstColumn[*index]) {
            reader.error(header, column,
                         QStringLiteral("column %1 has the same name").arg(columnLetters(*first)));
        } else {
            firstColumn[*index] = column;
            matches.emplace_back(column, *index);
        }
    }
    return matches;
}

void readMatrix(TableReader& reader, const MatrixAxes& axes,
                const std::function<void(int, int, int, int)>& onEntry)
{
    const auto labels = reader.layout().column(roles::rowNames);
    if (!labels || !reader.isUsable())
        return;
    const bool isTransposed =
        !axes.isSquare && countHeadings(reader, axes.rows) > countHeadings(reader, axes.columns);
    const NameIndex& down = isTransposed ? axes.columns : axes.rows;
    const NameIndex& across = isTransposed ? axes.rows : axes.columns;
    const char* downNoun = axes.isSquare || isTransposed ? "consumer" : "supplier";
    const char* acrossNoun = isTransposed ? "supplier" : "consumer";

    const Matches columns = matchHeadings(reader, across, acrossNoun);
    Matches rows;
    std::vector<int> firstLine(down.size());
    for (const int row : reader.dataRows(labels, &down)) {
        const auto index = reader.lookUp(row, *labels, down, downNoun);
        if (index && firstLine[*index] != 0) {
            reader.error(row, *labels, QStringLiteral("row %1 has the same name").arg(firstLine[*index]));
        } else if (index) {
            firstLine[*index] = reader.grid().line(row);
            rows.emplace_back(row, *index);
        }
    }
    if (axes.mustBeComplete) {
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
    const auto from = reader.layout().column(roles::supplier);
    const auto to = reader.layout().column(roles::consumer);
    if (!from || !to)
        return;
    std::vector<int> firstLine(static_cast<std::size_t>(suppliers.size()) * consumers.size());
    int named = 0;
    for (const int row : reader.dataRows(from, &suppliers)) {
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
