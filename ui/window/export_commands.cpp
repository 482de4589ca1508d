#include "ui/window/export_commands.h"

#include "core/io/export/mps_writer.h"
#include "core/io/export/scenario_sheets.h"
#include "core/io/export/workbook_writer.h"
#include "core/io/files.h"
#include "core/presentation/product_report.h"
#include "core/presentation/result_tables.h"
#include "core/support/interrupt.h"
#include "core/validation/validate.h"
#include "ui/dialogs/csv_dialog.h"
#include "ui/report/pdf_report.h"
#include "ui/widgets/file_dialogs.h"
#include "ui/widgets/messages.h"

#include <QByteArray>
#include <QDir>
#include <QFileInfo>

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
    return isRefused ? nullptr : results_.latest();
}

void ExportCommands::announce(const QString& path)
{
    if (!path.isEmpty())
        emit done(tr("Wrote %1").arg(QDir::toNativeSeparators(path)));
}

void ExportCommands::exportPlan()
{
    const SolutionPointer solved = agreedSolution();
    if (!solved)
        return;
    // A typed plan is that of one product, and the others keep the solver's.
    std::optional<Result> own;
    if (const Plan* typed = results_.plan().ownPlan()) {
        Result& all = own.emplace(solved->total());
        (all.products.empty() ? all : all.products[results_.solution()->product()]).plan = *typed;
    }
    CsvDialog::Forms forms;
    const auto offer = [&](const Result& result, const QString& whose) {
        forms.emplace_back(tr("%1 as a list: a row for each route").arg(whose),
                           planList(solved->assortment(), result));
        forms.emplace_back(tr("%1 as a matrix: suppliers by consumers").arg(whose),
                           planMatrix(solved->assortment(), result));
    };
    if (own)
        offer(*own, tr("Your plan"));
    offer(solved->total(), own ? tr("The solver's plan") : tr("The plan"));
    announce(CsvDialog::exportTables(window_, "plan", std::move(forms)));
}

void ExportCommands::exportTrace()
{
    if (const SolutionPointer solved = agreedSolution())
        announce(CsvDialog::exportTables(
            window_, "iterations",
            {{tr("A row for each iteration"), traceTable(solved->result().iterations)}}));
}

void ExportCommands::writeInBackground(const QString& path, const std::function<QByteArray()>& bytes)
{
    if (!path.isEmpty())
        task_.run(tr("Writing %1").arg(QFileInfo(path).fileName()), [=, this](const Progress& progress) {
            const QByteArray contents = bytes();
            progress.report(0.9);
            writeBytes(path, contents);
            return [=, this] { announce(path); };
        });
}

void ExportCommands::exportWorkbook()
{
    const QString path =
        askSavePath(window_, tr("Export Workbook"), "scenario.xlsx", tr("Excel workbooks (*.xlsx)"));
    writeInBackground(path, [scenario = document_.snapshot(),
                             solved = results_.isOutOfDate() ? nullptr : results_.latest()] {
        std::vector<Sheet> sheets = scenarioSheets(*scenario);
        if (solved)
            std::ranges::move(resultSheets(solved->assortment(), solved->total()),
                              std::back_inserter(sheets));
        return workbookBytes(sheets);
    });
}

void ExportCommands::exportModel()
{
    const auto check = [this] {
        throwErrors(document_.problems());
        requireLinear(document_.scenario());
    };
    if (!attempt(window_, tr("The model cannot be exported"), check))
        return;
    const QString path = askSavePath(window_, tr("Export Model"), "model.mps", tr("MPS models (*.mps)"));
    writeInBackground(
        path, [scenario = document_.snapshot()] { return QByteArray::fromStdString(mpsModel(*scenario)); });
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
