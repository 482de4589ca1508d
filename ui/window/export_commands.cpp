#include "ui/window/export_commands.h"

#include "core/io/export/mps_writer.h"
#include "core/io/export/result_sheets.h"
#include "core/io/export/scenario_sheets.h"
#include "core/io/export/workbook_writer.h"
#include "core/io/files.h"
#include "core/prepare/prepare.h"
#include "core/presentation/analysis_tables.h"
#include "core/presentation/result_tables.h"
#include "core/presentation/sentences.h"
#include "core/support/interrupt.h"
#include "core/validation/validate.h"
#include "ui/dialogs/csv_dialog.h"
#include "ui/report/pdf_report.h"
#include "ui/widgets/file_dialogs.h"
#include "ui/widgets/messages.h"

#include <QDir>
#include <QFileInfo>

#include <algorithm>

namespace stochtrans::ui {

ExportCommands::ExportCommands(QWidget* window, const Document& document, const Answer& answer,
                               const BacktestView& backtest, TaskBar& task)
    : window_(window), document_(document), answer_(answer), backtest_(backtest), task_(task)
{
}

StudyPointer ExportCommands::agreedStudy(StudyPointer study) const
{
    const auto agrees = [this](const QString& question, const QString& detail) {
        return ask(window_, question, detail, {tr("&Export"), tr("Cancel")}) == 0;
    };
    if (answer_.isOutOfDate() && !agrees(tr("Export a result that is out of date?"),
                                         tr("The scenario has changed since it was solved.")))
        return nullptr;
    if (study && study->isOwn() && !study->own()->problems.empty() &&
        !agrees(study->isPossible() ? tr("Export a plan that breaks a rule?")
                                    : tr("Export a plan that cannot be carried out?"),
                firstProblems(study->own()->problems).trimmed()))
        return nullptr;
    return study;
}

void ExportCommands::announce(const QString& path, const StudyPointer& study)
{
    if (!path.isEmpty())
        emit done(tr("Wrote %1").arg(QDir::toNativeSeparators(path)) +
                  (study ? tr(", with %1").arg(planTitle(study->isOwn()).toLower()) : QString()));
}

void ExportCommands::exportPlan()
{
    const StudyPointer solved = agreedStudy(answer_.shown());
    if (!solved)
        return;
    const bool isOwn = solved->isOwn();
    announce(exportAsCsv(window_,
                         !isOwn                 ? "solver-plan"
                         : solved->isPossible() ? "your-plan"
                                                : "your-impossible-plan",
                         {{tr("%1 as a list: a row for each route").arg(planTitle(isOwn)),
                           planList(solved->instance(), solved->total())},
                          {tr("%1 as a matrix: suppliers by consumers").arg(planTitle(isOwn)),
                           planMatrix(solved->instance(), solved->total())}}),
             solved);
}

void ExportCommands::exportTrace()
{
    if (const StudyPointer solved = agreedStudy(answer_.solvers()))
        announce(exportAsCsv(window_, "iterations",
                             {{tr("A row for each iteration"), traceTable(solved->total().iterations)}}));
}

void ExportCommands::writeInBackground(const QString& path,
                                       const std::function<QByteArray(const Progress&)>& bytes,
                                       const StudyPointer& study)
{
    if (!path.isEmpty())
        task_.run(tr("Writing %1").arg(QFileInfo(path).fileName()), [=, this](const Progress& progress) {
            const QByteArray contents = bytes(progress.part(0, 0.9));
            progress.report(0.9);
            writeBytes(path, contents);
            return [=, this] { announce(path, study); };
        });
}

void ExportCommands::exportWorkbook()
{
    // A plan that is out of date would not belong to the inputs beside it.
    const StudyPointer solved = answer_.isOutOfDate() ? nullptr : answer_.shown();
    if (solved && !agreedStudy(solved))
        return;
    const QString path =
        askSavePath(window_, solved ? tr("Export Workbook") : tr("Export Workbook, Without a Plan"),
                    "scenario.xlsx", tr("Excel workbooks (*.xlsx)"));
    writeInBackground(
        path,
        [project = document_.snapshot(), solved](const Progress& progress) {
            std::vector<Sheet> sheets = scenarioSheets(*project);
            const StudyPointer priced = solved ? solved->priced(progress.part(0, 0.2)) : nullptr;
            if (priced)
                std::ranges::move(resultSheets(*priced, bestChanges(*priced, progress.part(0.2, 0.6))),
                                  std::back_inserter(sheets));
            return workbookBytes(sheets);
        },
        solved);
}

void ExportCommands::exportModel()
{
    if (!attempt(window_, tr("The model cannot be exported"), [this] { throwErrors(document_.problems()); }))
        return;
    const QString path = askSavePath(window_, tr("Export Model"), "model.mps", tr("MPS models (*.mps)"));
    writeInBackground(path, [project = document_.snapshot()](const Progress& progress) {
        return QByteArray::fromStdString(mpsModel(prepare(*project, {progress.interrupt})));
    });
}

void ExportCommands::exportReport()
{
    const StudyPointer solved = agreedStudy(answer_.shown());
    const QString path =
        solved ? askSavePath(window_, tr("Export Report"), "report.pdf", tr("PDF documents (*.pdf)"))
               : QString();
    if (path.isEmpty())
        return;
    task_.run(tr("Preparing the report"), [=, this,
                                           backtest = answer_.isOutOfDate() ? nullptr : backtest_.result()](
                                              const Progress& progress) {
        return [=, this, content = std::make_shared<ReportContent>(solved, backtest, progress)] {
            content->drawPictures();
            writeInBackground(
                path, [content](const Progress& writing) { return pdfReport(*content, writing.interrupt); },
                solved);
        };
    });
}

} // namespace stochtrans::ui
