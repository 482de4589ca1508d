#include "app/report_mode.h"

#include "app/cli/command.h"
#include "core/io/scenario/project_file.h"
#include "core/prepare/prepare.h"
#include "core/solver/products/solve_products.h"
#include "core/support/parallel.h"
#include "core/validation/validate.h"
#include "ui/report/pdf_report.h"

#include <QThreadPool>

#include <iostream>
#include <iterator>

namespace stochtrans {
namespace {

cli::Exit report(const QStringList& flags)
{
    const auto project = std::make_shared<const Project>(
        parseProject(std::string(std::istreambuf_iterator<char>(std::cin), {})));
    const Instance instance = prepare(*project);
    const auto backtest =
        flags.contains("--backtest")
            ? std::make_shared<const Backtest>(runBacktest(*project, usualBacktestLength(*project)))
            : nullptr;
    const Study solvers(project, instance, solve(instance));
    StudyPointer shown = solvers.of(std::nullopt);
    if (flags.contains("--own-plan")) {
        OwnPlan own(instance, solvers.total(), *project);
        throwErrors(own.problems);
        for (const Problem& warning : own.problems)
            std::cerr << "warning: " << warning.message << '\n';
        shown = std::make_shared<const Study>(solvers, std::move(own));
    }
    ui::ReportContent content(shown, backtest, {});
    content.drawPictures();
    const QByteArray bytes = ui::pdfReport(content);
    std::cout.write(bytes.data(), bytes.size()).flush();
    return !std::cout                                    ? cli::Exit::Failure
           : solvers.total().status == Status::Converged ? cli::Exit::Done
                                                         : cli::Exit::NotConverged;
}

} // namespace

int writeReport(const QStringList& flags)
{
    try {
        const qsizetype place = flags.indexOf("--threads");
        const int threads = place < 0 ? 0 : flags.value(place + 1).toInt();
        if (threads > 0) // Qt paints and scales large pictures in a pool of its own.
            QThreadPool::globalInstance()->setMaxThreadCount(threads);
        cli::Exit status = cli::Exit::Failure;
        withThreads(threads, [&] { status = report(flags); });
        return static_cast<int>(status);
    } catch (const std::exception& error) {
        std::cerr << "error: " << error.what() << '\n';
        return static_cast<int>(dynamic_cast<const InputError*>(&error) != nullptr ? cli::Exit::BadInput
                                                                                   : cli::Exit::Failure);
    }
}

} // namespace stochtrans
