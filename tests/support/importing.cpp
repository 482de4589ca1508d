#include "tests/support/importing.h"

#include <QStringList>

namespace stochtrans::test {

ImportSource sourceWith(const QByteArray& bytes, std::optional<TableKind> kind)
{
    return sourceOf(parseTableFile(bytes, "in.csv"), "in.csv", kind);
}

Import importOf(const std::vector<QByteArray>& files, const Scenario& base, const ImportOptions& options,
                const std::vector<ColumnChoice>& columns)
{
    std::vector<ImportSource> sources;
    sources.reserve(files.size());
    for (const QByteArray& bytes : files)
        sources.push_back(sourceWith(bytes));
    return importTables(recognise(sources, base, {.columns = columns, .remembered = base.importChoices}),
                        base, options);
}

Scenario imported(const std::vector<QByteArray>& files, const Scenario& base, const ImportOptions& options)
{
    const Import result = importOf(files, base, options);
    result.log.throwErrors();
    return result.scenario;
}

QString messagesOf(const Import& result)
{
    QStringList all;
    for (const Problem& problem : result.log.errors)
        all << "error: " + QString::fromStdString(problem.message);
    for (const QString& warning : result.log.warnings)
        all << "warning: " + warning;
    return (all + result.log.notes).join(u'\n');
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
