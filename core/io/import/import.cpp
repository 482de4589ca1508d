#include "core/io/import/import.h"

#include "core/io/import/blocks/cell_kind.h"
#include "core/io/import/reading/product_list.h"
#include "core/io/import/reading/project_reader.h"
#include "core/presentation/qt_text.h"
#include "core/project/calendar.h"
#include "core/project/editing.h"
#include "core/project/fields.h"
#include "core/project/history.h"
#include "core/project/products.h"
#include "core/support/text.h"

#include <algorithm>
#include <array>
#include <functional>
#include <utility>

namespace stochtrans {
namespace {

void requireTables(const Recognition& found, const Project& base, ImportLog& log)
{
    const bool hasTariff = base.tariff.has_value();
    QStringList lacking;
    std::optional<TableKind> firstLacking;
    for (const auto& [kind, noun] : {std::pair(TableKind::Suppliers, "stocks"),
                                     {TableKind::Consumers, "demands"},
                                     {TableKind::Costs, "costs"}})
        if (!found.has(kind) && !(kind == TableKind::Costs && hasTariff) &&
            !(kind == TableKind::Consumers && found.has(TableKind::History) && !found.has(TableKind::Costs) &&
              !hasTariff)) {
            lacking << noun;
            firstLacking = firstLacking.value_or(kind);
        }

    const bool isNew = base.suppliers.empty() && base.consumers.empty();
    if (isNew && lacking == QStringList("costs") && std::ranges::any_of(found.tables, canLocateSites))
        log.error("No costs were found. Add the file that has them, or give the cost of a unit and a "
                  "kilometre.",
                  {{ImportOption::Rate}});
    else if (isNew && !lacking.isEmpty())
        log.error(QStringLiteral("A new scenario needs stocks, demands and costs, but no %1 were found. Add "
                                 "the file that has them, or mark their cells.")
                      .arg(lacking.join(" and no ")),
                  {{ImportOption::CellsOfTable, nounOf(firstLacking.value_or(TableKind::Costs))}});
    else if (found.tables.empty())
        log.error("No table was recognised. Mark its cells.", {{ImportOption::MatrixOfCosts}});
}

/// Next week's history must be added up as this one was, so the scenario keeps the option.
template <typename Enum>
void recallOrKeep(std::string_view name, std::span<const std::string_view> keys, std::optional<Enum>& option,
                  Import& result)
{
    const std::string stem = "option|" + std::string(name) + "|";
    std::vector<std::string>& notes = result.project.importChoices;
    if (option) {
        notes = mergedNotes(std::move(notes),
                            std::array{stem + std::string(keys[static_cast<std::size_t>(*option)])});
        return;
    }
    for (const std::string& note : notes)
        if (note.starts_with(stem)) {
            option = withKey<Enum>(keys, std::string_view(note).substr(stem.size()));
            result.log.note(QStringLiteral("For the %1, %2 holds as in an earlier import.")
                                .arg(toQt(name), quotation(toQt(note.substr(stem.size())))));
        }
}

/// Into the project of the result. Throws InputError.
void readInto(Import& result, std::span<const ImportTable> tables, ImportOptions options)
{
    Project& project = result.project;
    // A workbook of ours comes back as it was saved, with whatever it lacked.
    std::vector<ImportTable> foreign;
    std::ranges::copy_if(tables, std::back_inserter(foreign), std::not_fn(&ImportTable::isOwn));
    const bool isAsSaved =
        foreign.empty() && !tables.empty() && !options.shortagePenalty && !options.surplusPenalty;
    const auto has = [&](TableKind kind) {
        return std::ranges::count(foreign, kind, &ImportTable::kind) > 0;
    };
    if (has(TableKind::History) || has(TableKind::Events)) {
        recallOrKeep("period", periodKeys, options.period, result);
        recallOrKeep("dates", dateOrderKeys, options.dateOrder, result);
    }
    const bool hadSuppliers = !project.suppliers.empty();
    readTables(tables, options, project, result.log);
    if (result.log.errors.empty() && !isAsSaved)
        result.needsPenalties = completeProject(foreign, options, hadSuppliers, project, result.log);
    if (!result.log.errors.empty())
        return;
    dropUnusedPeriods(project);

    // With nothing to share it with, the limit of a route is its capacity.
    if (project.productCount() == 1 && options.product)
        takeProductAlone(project, 0);
    else if (project.productCount() == 1 && !isAsSaved && (project.listsProducts || has(TableKind::Limits)))
        keepOnlyProduct(project, 0);
    applyTariff(options, project, result.log); // It overrules that of a table of settings.
    result.townQuestions = importLocations(tables, project, result.log);
}

/// Such as "90 periods of history, by day from 2026-01-01 to 2026-03-31".
std::string historySummary(const Project& project)
{
    std::string length = counted(periodCount(project), "period") + " of history";
    if (!isDated(project))
        return length;
    const auto [first, last] = std::ranges::minmax(project.calendar.dates);
    return length + ", by " + std::string(keyOf(project.calendar.period)) + " from " + isoText(first) +
           " to " + isoText(last);
}

} // namespace

QString Import::summary() const
{
    // A route is open if it is so for any product.
    std::vector<bool> isOpen(project.tables.cost.table.values().size());
    for (int product = 0; product < project.productCount(); ++product)
        for (std::size_t route = 0;
             const double cost : fields::cost.of(viewOf(project, product)).table.values()) {
            isOpen[route] = isOpen[route] || cost != closedRoute;
            ++route;
        }
    const auto closed = std::ranges::count(isOpen, false);
    const int periods = periodCount(project);
    const auto links = std::ssize(project.tables.shortage.links) + std::ssize(project.tables.surplus.links);
    const auto placed = std::ranges::count_if(
        allSites(project), [this](const SiteRow& site) { return site.of(project).location.has_value(); });
    return toQt((project.listsProducts ? counted(project.productCount(), "product") + ", " : "") +
                counted(project.supplierCount(), "supplier") + ", " +
                counted(project.consumerCount(), "consumer") + ", " +
                counted(std::ssize(isOpen) - closed, "route") + " open and " + std::to_string(closed) +
                " closed" + (placed > 0 ? ", " + counted(placed, "place") : "") +
                (links > 0 ? ", " + counted(links, "link") : "") +
                (project.limits.empty() ? "" : ", " + counted(std::ssize(project.limits), "limit")) +
                (periods > 0 ? ", " + historySummary(project) : "") + ".");
}

Import importTables(const Recognition& found, const Project& base, ImportOptions options)
{
    Import result{base, found.log};
    result.project.importChoices = mergedNotes(base.importChoices, found.choices);
    try {
        applyTariff(options, result.project, result.log);
        const bool bringsOnlyOptions = found.tables.empty() && !base.consumers.empty() &&
                                       (options.shortagePenalty || options.rate || options.detour);
        if (result.log.errors.empty() && !bringsOnlyOptions)
            requireTables(found, result.project, result.log);
        readInto(result, found.tables, std::move(options));
    } catch (const InputError& error) {
        result.log.error(error.what());
    }
    if (!result.log.errors.empty() && found.hasStaleRanges)
        result.log.warn(
            "The ranges that were marked in an earlier import do not fit this layout, and were not "
            "used. Mark them again.");
    return result;
}

bool beginsWithHeadings(const Grid& grid, TableKind kind, const Project& project)
{
    if (grid.rowCount() < 2 || grid.columnCount() < 2)
        return false;
    const KnownNames known{NameIndex(project.suppliers), NameIndex(project.consumers)};
    int headings = 0;
    bool hasName = false;
    for (const Grid::Cell& cell : grid.cells(0))
        if (const QString text = grid.text(0, cell.column); cellKind(grid, cell) == CellKind::Text) {
            headings += roleOfHeading(text, describe(kind).list) ? 1 : 0;
            hasName = hasName || (cell.column > 0 && known.has(text));
        }
    return headings >= 2 || (hasName && !describe(kind).matrix.empty());
}

} // namespace stochtrans
