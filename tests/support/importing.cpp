#include "tests/support/importing.h"

#include "core/io/export/scenario_sheets.h"
#include "core/io/export/workbook_writer.h"
#include "core/project/conversion.h"

#include <QStringList>

namespace stochtrans::test {

ImportSource sourceWith(const QByteArray& bytes, std::optional<TableKind> kind)
{
    return sourceOf(parseTableFile(bytes, "in.csv"), "in.csv", kind);
}

Imported importFrom(std::span<const ImportSource> sources, const Scenario& base, const ImportOptions& options,
                    const Choices& choices)
{
    const Project project = projectOf(base);
    const Import result = importTables(recognise(sources, project, choices), project, options);
    return {result, scenarioOf(result.project)};
}

Imported importOf(const std::vector<QByteArray>& files, const Scenario& base, const ImportOptions& options,
                  const std::vector<ColumnChoice>& columns)
{
    std::vector<ImportSource> sources;
    sources.reserve(files.size());
    for (const QByteArray& bytes : files)
        sources.push_back(sourceWith(bytes));
    return importFrom(sources, base, options, {.columns = columns, .remembered = base.importChoices});
}

Scenario imported(const std::vector<QByteArray>& files, const Scenario& base, const ImportOptions& options)
{
    const Imported result = importOf(files, base, options);
    result.log.throwErrors();
    return result.scenario;
}

QByteArray workbookOf(const Scenario& scenario)
{
    const Project project = projectOf(scenario);
    return workbookBytes(scenarioSheets(project));
}

QString messagesOf(const Import& result)
{
    QStringList all;
    for (const QString& error : textsOf(result.log.errors))
        all << "error: " + error;
    for (const QString& warning : textsOf(result.log.warnings))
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
