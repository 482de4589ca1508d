#include "app/report_mode.h"

#include "app/cli/command.h"
#include "core/solver/products/solve_products.h"
#include "core/validation/validate.h"
#include "ui/report/pdf_report.h"

#include <stochtrans/scenario_file.h>

#include <iostream>
#include <iterator>

namespace stochtrans {
namespace {

cli::Exit report(const QStringList& flags)
{
    const auto scenario = std::make_shared<const Scenario>(
        parseScenario(std::string(std::istreambuf_iterator<char>(std::cin), {})));
    throwErrors(validate(*scenario));
    const auto backtest =
        flags.contains("--backtest")
            ? std::make_shared<const Backtest>(runBacktest(*scenario, usualBacktestLength(*scenario)))
            : nullptr;
    const Instance instance = plannedAssortment(*scenario);
    const Study solvers(scenario, instance.models(), solve(instance));
    StudyPointer shown = solvers.of(std::nullopt);
    if (flags.contains("--own-plan")) {
        OwnPlan own(instance, solvers.total(), *scenario);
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
        return static_cast<int>(report(flags));
    } catch (const std::exception& error) {
        std::cerr << "error: " << error.what() << '\n';
        return static_cast<int>(dynamic_cast<const InputError*>(&error) != nullptr ? cli::Exit::BadInput
                                                                                   : cli::Exit::Failure);
    }
}

} // namespace stochtrans
