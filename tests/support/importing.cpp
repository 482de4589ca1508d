#include "tests/support/importing.h"

#include "core/io/import/import.h"

#include <QStringList>

#include <algorithm>
#include <iterator>

namespace stochtrans::test {

Scenario imported(const std::vector<QByteArray>& files, const Scenario& base)
{
    std::vector<ImportTable> tables;
    QStringList notes;
    for (const QByteArray& bytes : files)
        std::ranges::move(tablesOf(parseTableFile(bytes, "in.csv"), std::nullopt, notes),
                          std::back_inserter(tables));
    const Import result = importTables(tables, base);
    result.log.throwErrors();
    return result.scenario;
}

QString cellsOf(const Grid& grid)
{
    QStringList rows;
    for (int row = 0; row < grid.rowCount(); ++row) {
        QStringList cells;
        for (int column = 0; column <= grid.cells(row).back().column; ++column)
            cells << grid.text(row, column);
        rows << QString::number(grid.line(row)) + ": " + cells.join(u'|');
    }
    return rows.join(u' ');
}

} // namespace stochtrans::test
