#include "app/cli/import_messages.h"
#include "app/cli/input.h"
#include "app/cli/terminal.h"
#include "core/comparison/differences.h"
#include "core/fitting/fitting.h"
#include "core/io/files.h"
#include "core/io/import/import.h"
#include "core/io/paths.h"
#include "core/presentation/qt_text.h"
#include "core/project/history.h"
#include "core/random/family.h"
#include "core/support/text.h"
#include "core/validation/validate.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>

namespace stochtrans::cli {
namespace {

using Addresses = std::vector<std::pair<QString, std::optional<TableKind>>>;

Addresses addressesOf(const ImportArguments& arguments)
{
    Addresses addresses;
    for (const std::string& file : arguments.files)
        addresses.emplace_back(pathFromBytes(file), std::nullopt);
    for (const auto& [file, kind] : {std::pair(arguments.suppliers, TableKind::Suppliers),
                                     {arguments.consumers, TableKind::Consumers},
                                     {arguments.costs, TableKind::Costs},
                                     {arguments.history, TableKind::History},
                                     {arguments.products, TableKind::Products},
                                     {arguments.limits, TableKind::Limits}})
        if (!file.empty())
            addresses.emplace_back(pathFromBytes(file), kind);
    return addresses;
}

std::vector<ColumnChoice> columnChoices(const ImportArguments& arguments)
{
    std::vector<ColumnChoice> choices;
    for (const std::string& argument : arguments.columns) {
        const QString text = toQt(argument);
        const ColumnChoice choice{text.section(u'=', 0, -2).trimmed(), text.section(u'=', -1).trimmed()};
        if (choice.heading.isEmpty())
            throw InputError("--column " + inQuotes(argument) + " must have the form \"Heading=meaning\".");
        if (std::ranges::none_of(tableKinds(), [&](const KindDescription& kind) {
                return roleOfMeaning(choice.meaning, kind.kind).has_value();
            }))
            throw InputError("--column: " + inQuotes(choice.meaning.toStdString()) +
                             " is no meaning. Use ignore, or a heading that StochTrans knows, such as "
                             "supplier, consumer, product, stock, demand, cost, date or quantity.");
        choices.push_back(choice);
    }
    return choices;
}

ImportOptions optionsOfImport(const ImportArguments& arguments)
{
    ImportOptions options = optionsOf(arguments.reading);
    options.update = arguments.merges ? Update::Merge : Update::Replace;
    options.shortagePenalty = arguments.shortagePenalty;
    options.surplusPenalty = arguments.surplusPenalty;
    options.rate = arguments.rate;
    options.detour = arguments.detour;
    if (arguments.product)
        options.product = toQt(*arguments.product);
    options.period = withKey<Period>(periodKeys, arguments.period);
    options.dateOrder = withKey<DateOrder>(dateOrderKeys, arguments.dates);
    return options;
}

/// `--merge SCENARIO` stands for `--into SCENARIO --merge`. After --into, what follows --merge is a table.
ImportArguments withBaseInOnePlace(ImportArguments arguments)
{
    if (arguments.into.empty())
        arguments.into = arguments.merge;
    else if (!arguments.merge.empty())
        arguments.files.push_back(arguments.merge);
    if (arguments.merges && arguments.into.empty())
        throw InputError("--merge needs the scenario to merge into.");
    return arguments;
}

void fitDistributions(Project& project, int product, bool zerosAreClosed)
{
    const HistoryFits fits = fitHistory(viewOf(project, product), zerosAreClosed, ProgressLine().progress());
    if (fits.consumers.empty())
        throw InputError("--fit needs a history.");
    for (const ConsumerFits& own : fits.consumers) {
        const std::string& name = project.consumers[own.consumer].name;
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
    applyFits(project, product, fits, std::vector(fits.consumers.size(), 0), true);
}

void fitEachProduct(Project& project, bool zerosAreClosed)
{
    if (periodCount(project) == 0)
        throw InputError("--fit needs a history.");
    bool keepsZerosClosed = false;
    for (int product = 0; product < project.productCount(); ++product)
        if (periodCount(project.products[product].needs) > 0) {
            if (project.listsProducts)
                print(fmt::format("Product {}\n", inQuotes(project.products[product].name)));
            fitDistributions(project, product, zerosAreClosed);
            project.zerosAreClosed = keepsZerosClosed = keepsZerosClosed || project.zerosAreClosed;
        }
}

} // namespace

Exit importCommand(const ImportArguments& given)
{
    const ImportArguments arguments = withBaseInOnePlace(given);
    requireTextName(arguments.output);
    std::vector<ImportSource> sources;
    for (const auto& [address, kind] : addressesOf(arguments)) {
        requireOwnFile(arguments.output, std::array{fileOfAddress(address)});
        sources.push_back(openSource(address, kind, toQt(arguments.reading.encoding)));
    }
    const Project base = arguments.into.empty() ? Project() : openProject(pathFromBytes(arguments.into));
    Import result = importTables(
        recognise(sources, base, {.columns = columnChoices(arguments), .remembered = base.importChoices}),
        base, optionsOfImport(arguments));
    report(result.log);
    const std::string summary = result.summary().toStdString();
    if (arguments.fit)
        fitEachProduct(result.project, arguments.zerosAreClosed);
    result.project.wholeUnits = result.project.wholeUnits || arguments.wholeUnits;
    // An import solves nothing, so it may bring in what the method cannot do.
    std::vector<Problem> problems = validate(result.project);
    for (Problem& problem : problems)
        if (isMethodRefusal(problem))
            problem.severity = Severity::Warning;
    report(problems);
    saveProject(pathFromBytes(arguments.output), result.project);
    print("Imported " + summary + "\n");
    if (!arguments.into.empty())
        print(changeSummary(base, result.project) + "\n");
    return Exit::Done;
}

} // namespace stochtrans::cli
