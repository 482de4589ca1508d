#include "app/cli/input.h"
#include "core/io/export/mps_writer.h"
#include "core/io/export/workbook_writer.h"
#include "core/io/files.h"
#include "core/io/paths.h"

#include <array>

namespace stochtrans::cli {

Exit exportCommand(const ScenarioArguments& input, const std::string& output)
{
    const QString path = pathFromBytes(output);
    const bool isModel = path.endsWith(".mps", Qt::CaseInsensitive);
    if (!isModel && !path.endsWith(".xlsx", Qt::CaseInsensitive))
        throw InputError("The output's name must end in .xlsx or .mps.");
    requireOwnFile(output, std::array{pathFromBytes(input.path)});
    const Scenario scenario = validScenario(input);
    if (isModel) {
        hintAtDates(scenario);
        writeBytes(path, mpsModel(scenario));
    } else {
        writeBytes(path, workbookBytes(scenarioSheets(scenario)));
    }
    return Exit::Done;
}

} // namespace stochtrans::cli
