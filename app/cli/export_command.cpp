#include "app/cli/input.h"
#include "app/cli/terminal.h"
#include "core/io/export/mps_writer.h"
#include "core/io/export/workbook_writer.h"
#include "core/io/files.h"
#include "core/io/paths.h"
#include "core/io/scenario/project_file.h"
#include "core/project/decisions.h"

#include <QCoreApplication>
#include <QProcess>

#include <array>

namespace stochtrans::cli {

namespace {

// The report needs Qt's widgets, and loading those would add half to the start of every other command. So the
// window's program draws it, with no display.
Exit exportReport(const Project& project, const ExportArguments& arguments, int threads)
{
    if (arguments.ownPlan && !hasOwnPlan(project))
        throw InputError("--own-plan needs a scenario that was saved with a plan of your own.");
    if (!arguments.ownPlan && hasOwnPlan(project))
        tell("hint", "The report is on the solver's plan. --own-plan gives it for the one that was typed in "
                     "the window.");
    hintAtDates(project);

    int count = 0;
    const QCoreApplication application(count, nullptr);
    QStringList flags{"--write-report", "--threads", QString::number(threads)};
    flags << (arguments.ownPlan ? QStringList("--own-plan") : QStringList())
          << (arguments.backtest ? QStringList("--backtest") : QStringList());
    QProcess window;
    window.setProcessChannelMode(QProcess::ForwardedErrorChannel);
    window.start(QCoreApplication::applicationDirPath() + "/stochtrans", flags);
    if (!window.waitForStarted(-1))
        throw OutputError("The report is drawn by the program stochtrans, which must stand beside this one.");
    window.write(QByteArray::fromStdString(formatProject(project)));
    window.closeWriteChannel();
    window.waitForFinished(-1);
    const auto status = static_cast<Exit>(window.exitCode());
    if (window.exitStatus() != QProcess::NormalExit ||
        window.exitCode() > static_cast<int>(Exit::NotConverged))
        throw OutputError("The program stochtrans ended before it had drawn the report.");
    if (status == Exit::Done || status == Exit::NotConverged)
        writeBytes(pathFromBytes(arguments.output), window.readAllStandardOutput());
    return status;
}

} // namespace

Exit exportCommand(const ScenarioArguments& input, const ExportArguments& arguments)
{
    const std::string& output = arguments.output;
    const QString path = pathFromBytes(output);
    const bool isModel = path.endsWith(".mps", Qt::CaseInsensitive);
    const bool isReport = path.endsWith(".pdf", Qt::CaseInsensitive);
    if (!isModel && !isReport && !path.endsWith(".xlsx", Qt::CaseInsensitive))
        throw InputError("The output's name must end in .xlsx, .mps or .pdf.");
    if (!isReport && (arguments.ownPlan || arguments.backtest))
        throw InputError("--own-plan and --backtest are for a report, whose name ends in .pdf.");
    requireOwnFile(output, std::array{pathFromBytes(input.path)});
    const Snapshot project = validProject(input, isReport ? MethodUse::Own : MethodUse::Unused);
    if (isReport)
        return exportReport(*project, arguments, input.threads);
    if (isModel)
        writeBytes(path, mpsModel(preparedWithHint(*project)));
    else
        writeBytes(path, workbookBytes(scenarioSheets(*project)));
    return Exit::Done;
}

} // namespace stochtrans::cli
