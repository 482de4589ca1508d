#include "ui/window/export_commands.h"

#include "core/io/export/mps_writer.h"
#include "core/io/export/result_tables.h"
#include "core/io/export/scenario_sheets.h"
#include "core/io/export/workbook_writer.h"
#include "core/io/files.h"
#include "core/support/interrupt.h"
#include "core/validation/validate.h"
#include "ui/dialogs/csv_dialog.h"
#include "ui/report/pdf_report.h"
#include "ui/widgets/file_dialogs.h"
#include "ui/widgets/messages.h"

#include <QByteArray>
#include <QDir>

#include <algorithm>

namespace stochtrans::ui {

ExportCommands::ExportCommands(QWidget* window, const Document& document, const ResultPanel& results,
                               TaskBar& task)
    : window_(window), document_(document), results_(results), task_(task)
{
}

SolutionPointer ExportCommands::agreedSolution() const
{
    const bool isRefused = results_.isOutOfDate() && ask(window_, tr("Export a result that is out of date?"),
                                                         tr("The scenario has changed since it was solved."),
                                                         {tr("&Export"), tr("Cancel")}) != 0;
    return isRefused ? nullptr : results_.solution();
}

void ExportCommands::announce(const QString& path)
{
    if (!path.isEmpty())
        emit done(tr("Wrote %1").arg(QDir::toNativeSeparators(path)));
}

void ExportCommands::exportPlan()
{
    if (const SolutionPointer solved = agreedSolution())
        announce(CsvDialog::exportTables(
            window_, "plan",
            {{tr("List: a row for each route"), planList(solved->scenario(), solved->plan())},
             {tr("Matrix: suppliers by consumers"), planMatrix(solved->scenario(), solved->plan())}}));
}

void ExportCommands::exportTrace()
{
    if (const SolutionPointer solved = agreedSolution())
        announce(CsvDialog::exportTables(
            window_, "iterations",
            {{tr("A row for each iteration"), traceTable(solved->result().iterations)}}));
}

void ExportCommands::exportWorkbook()
{
    announce(
        exportFile(window_, tr("Export Workbook"), "scenario.xlsx", tr("Excel workbooks (*.xlsx)"), [this] {
            std::vector<Sheet> sheets = scenarioSheets(document_.scenario());
            if (const SolutionPointer& solved = results_.solution(); solved && !results_.isOutOfDate())
                std::ranges::move(resultSheets(solved->scenario(), solved->result()),
                                  std::back_inserter(sheets));
            return workbookBytes(sheets);
        }));
}

void ExportCommands::exportModel()
{
    std::string model;
    const auto build = [&] {
        throwErrors(document_.problems());
        model = mpsModel(document_.scenario());
    };
    if (attempt(window_, tr("The model cannot be exported"), build))
        announce(exportFile(window_, tr("Export Model"), "model.mps", tr("MPS models (*.mps)"),
                            [&] { return QByteArray::fromStdString(model); }));
}

void ExportCommands::exportReport()
{
    const SolutionPointer solved = agreedSolution();
    const QString path =
        solved ? askSavePath(window_, tr("Export Report"), "report.pdf", tr("PDF documents (*.pdf)"))
               : QString();
    if (path.isEmpty())
        return;
    task_.run(tr("Preparing the report"), [=, this](const Progress& progress) {
        prepareReport(*solved, progress);
        return [=, this] {
            if (attempt(window_, tr("The report was not written"),
                        [&] { writeBytes(path, pdfReport(*solved)); }))
                announce(path);
        };
    });
}

} // namespace stochtrans::ui
