#include "app/cli/input.h"
#include "app/cli/terminal.h"
#include "core/analysis/fitting.h"
#include "core/io/files.h"
#include "core/io/import/import.h"
#include "core/io/paths.h"
#include "core/presentation/qt_text.h"
#include "core/random/family.h"
#include "core/support/text.h"

#include <fmt/format.h>

namespace stochtrans::cli {
namespace {

std::vector<ImportTable> namedTables(const ImportArguments& arguments)
{
    std::vector<ImportTable> tables;
    const auto add = [&](const std::string& path, std::optional<TableKind> kind) {
        if (!path.empty())
            std::ranges::move(readTables(path, kind, arguments.reading), std::back_inserter(tables));
    };
    add(arguments.book, std::nullopt);
    add(arguments.suppliers, TableKind::Suppliers);
    add(arguments.consumers, TableKind::Consumers);
    add(arguments.costs, TableKind::Costs);
    add(arguments.history, TableKind::History);
    return tables;
}

void fitDistributions(Scenario& scenario, bool zerosAreClosed)
{
    const HistoryFits fits = fitHistory(scenario, zerosAreClosed, ProgressLine().progress());
    if (fits.consumers.empty())
        throw InputError("--fit needs a history.");
    for (const ConsumerFits& own : fits.consumers) {
        const std::string& name = scenario.consumers[own.consumer].name;
        if (own.fits.empty()) {
            tell("warning",
                 fmt::format("{} has no positive demand to fit, and keeps its history.", inQuotes(name)));
            continue;
        }
        print(fmt::format("{}: {}\n", name, describe(own.fits.front().demand)));
        if (const auto& doubt = own.fits.front().doubt)
            tell("warning",
                 fmt::format("Nothing fits {} well: {}. The history as it stands may serve better.",
                             inQuotes(name), *doubt));
    }
    if (fits.correlation.empty() && fits.consumers.size() > 1)
        tell("warning",
             "There are too many consumers for a correlation matrix, so the fitted demands are independent.");
    applyFits(scenario, fits, std::vector(fits.consumers.size(), 0), true);
}

} // namespace

Exit importCommand(const ImportArguments& arguments)
{
    requireTextName(arguments.output);
    requireOwnFile(arguments.output,
                   std::vector{pathFromBytes(arguments.book), pathFromBytes(arguments.suppliers),
                               pathFromBytes(arguments.consumers), pathFromBytes(arguments.costs),
                               pathFromBytes(arguments.history)});
    Import result =
        importTables(namedTables(arguments),
                     arguments.into.empty() ? Scenario() : openScenario(pathFromBytes(arguments.into)));
    for (const QString& note : result.log.notes)
        tell("note", note.toStdString());
    result.log.throwErrors();
    const std::string summary = result.summary().toStdString();
    if (arguments.fit)
        fitDistributions(result.scenario, arguments.zerosAreClosed);
    report(validate(result.scenario));
    saveScenario(pathFromBytes(arguments.output), result.scenario);
    print("Imported " + summary + "\n");
    return Exit::Done;
}

} // namespace stochtrans::cli
