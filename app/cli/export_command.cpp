#include "app/cli/input.h"
#include "core/io/export/mps_writer.h"
#include "core/io/export/workbook_writer.h"
#include "core/io/files.h"
#include "core/io/paths.h"

namespace stochtrans::cli {

Exit exportCommand(const std::string& scenarioPath, const std::string& output)
{
    const QString path = pathFromBytes(output);
    const bool isModel = path.endsWith(".mps", Qt::CaseInsensitive);
    if (!isModel && !path.endsWith(".xlsx", Qt::CaseInsensitive))
        throw InputError("The output's name must end in .xlsx or .mps.");
    const QString input = pathFromBytes(scenarioPath);
    requireOwnFile(output, {&input, 1});
    const Scenario scenario = openScenario(input);
    report(validate(scenario));
    if (isModel)
        writeBytes(path, mpsModel(scenario));
    else
        writeBytes(path, workbookBytes(scenarioSheets(scenario)));
    return Exit::Done;
}

} // namespace stochtrans::cli
