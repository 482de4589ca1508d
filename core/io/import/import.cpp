#include "core/io/import/import.h"

#include "core/io/import/blocks/cell_kind.h"
#include "core/io/import/reading/penalties.h"
#include "core/io/import/reading/product_import.h"
#include "core/io/import/reading/table_importers.h"
#include "core/presentation/qt_text.h"
#include "core/project/calendar.h"
#include "core/project/editing.h"
#include "core/project/products.h"
#include "core/support/text.h"

#include <algorithm>
#include <array>
#include <functional>

namespace stochtrans {
namespace {

void requireTables(const Recognition& found, const Scenario& base, bool hasTariff, ImportLog& log)
{
    QStringList lacking;
    for (const auto& [kind, noun] : {std::pair(TableKind::Suppliers, "stocks"),
                                     {TableKind::Consumers, "demands"},
                                     {TableKind::Costs, "costs"}})
        if (!found.has(kind) && !(kind == TableKind::Costs && hasTariff) &&
            !(kind == TableKind::Consumers && found.has(TableKind::History) && !found.has(TableKind::Costs) &&
              !hasTariff))
            lacking << noun;
    const QString advice = "Add the file that has them, or mark their cells (--%1 FILE#B2:B9).";
    const bool isNew = base.suppliers.empty() && base.consumers.empty();
    if (isNew && lacking == QStringList("costs") && std::ranges::any_of(found.tables, canLocateSites))
        log.error("No costs were found. Add the file that has them, or give the cost of a unit and a "
                  "kilometre (--rate X).");
    else if (isNew && !lacking.isEmpty())
        log.error(QStringLiteral("A new scenario needs stocks, demands and costs, but no %1 were found. ")
                      .arg(lacking.join(" and no ")) +
                  advice.arg(lacking.front() == u"stocks"    ? "suppliers"
                             : lacking.front() == u"demands" ? "consumers"
                                                             : "costs"));
    else if (found.tables.empty())
        log.error("No table was recognised. Mark its cells (--costs FILE#B2:F9).");
}

void requireAmounts(const Scenario& scenario, ImportLog& log)
{
    QStringList lacking;
    for (const Consumer& consumer : scenario.consumers)
        if (lacksDemand(consumer))
            lacking << toQt(consumer.name);
    if (!lacking.isEmpty())
        log.error(QStringLiteral("There is no demand for %1. Give a column Demand, or a history.")
                      .arg(quotations(lacking)));
}

/// Next week's history must be added up as this one was, so the scenario keeps the option.
template <typename Enum>
void recallOrKeep(std::string_view name, std::span<const std::string_view> keys, std::optional<Enum>& option,
                  Import& result)
{
    const std::string stem = "option|" + std::string(name) + "|";
    std::vector<std::string>& notes = result.scenario.importChoices;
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

/// The paper's suppliers ship all that they have, unless a column says otherwise.
void settleShipAll(const Recognition& found, const Scenario& base, Scenario& scenario, ImportLog& log)
{
    const auto table = std::ranges::find(found.tables, TableKind::Suppliers, &ImportTable::kind);
    if (table == found.tables.end() || !base.suppliers.empty() || table->isVerbatim)
        return;
    const bool hasColumn = table->layout.column("ship_all").has_value();
    std::vector<Supplier>& suppliers = scenario.suppliers;
    if (scenario.meetDemand && !hasColumn)
        for (Supplier& supplier : suppliers)
            supplier.shipAll = false;
    else if (scenario.meetDemand && std::ranges::any_of(suppliers, &Supplier::shipAll))
        log.warn(table->grid->source +
                 ": \"Ship all\" has no effect without penalties, as nobody takes more than its demand.");
    else if (!hasColumn && !table->isMargin)
        log.note(table->grid->source +
                 ": there is no column \"Ship all\", so every supplier ships all its stock.");
}

void readTables(const Recognition& found, const ImportOptions& options, ImportLog& log,
                const std::function<void(const ImportTable&, const ImportOptions&, bool)>& read)
{
    for (auto table = found.tables.begin(); table != found.tables.end(); ++table) {
        // Without sound rows, every name in the other tables would be reported as unknown.
        if (!log.errors.empty() &&
            (table == found.tables.begin() ||
             (table->kind > TableKind::Consumers && std::prev(table)->kind <= TableKind::Consumers)))
            break;
        ImportOptions own = options;
        if (table->listsOnlyStockOnHand() ||
            (table != found.tables.begin() && std::prev(table)->kind == table->kind))
            own.update = Update::Merge;
        try {
            read(*table, own,
                 std::next(table) != found.tables.end() && std::next(table)->kind == table->kind);
        } catch (const InputError& error) {
            log.error(error.what());
        }
    }
}

/// A workbook of ours comes back as it was saved, with whatever it lacked.
bool isAllVerbatim(const Recognition& found)
{
    return std::ranges::all_of(found.tables, &ImportTable::isVerbatim);
}

/// Fills in what the tables of one product have left open. Returns whether it still needs penalties.
bool settle(const Recognition& found, const Scenario& base, const ImportOptions& options, Scenario& scenario,
            ImportLog& log)
{
    dropUnusedPeriods(scenario);
    if (log.errors.empty())
        requireAmounts(scenario, log);
    const bool needsPenalties =
        log.errors.empty() && (!isAllVerbatim(found) || options.shortagePenalty || options.surplusPenalty) &&
        settlePenalties(scenario, options, std::ranges::any_of(found.tables, bringsPenalties), log);
    if (log.errors.empty())
        settleShipAll(found, base, scenario, log);
    return needsPenalties;
}

/// Such as "90 periods of history, by day from 2026-01-01 to 2026-03-31".
std::string historySummary(const Scenario& scenario)
{
    std::string length = counted(periodCount(scenario), "period") + " of history";
    if (!isDated(scenario))
        return length;
    const auto [first, last] = std::ranges::minmax(scenario.calendar.dates);
    return length + ", by " + std::string(keyOf(scenario.calendar.period)) + " from " + isoText(first) +
           " to " + isoText(last);
}

} // namespace

QString Import::summary() const
{
    // A route is open if it is so for any product.
    std::vector<bool> isOpen(scenario.routes.cost.values().size());
    for (int product = 0; product < productCount(scenario); ++product) {
        const bool hasOwn =
            !scenario.products.empty() && hasOwnTable(scenario.products[product], fields::cost);
        for (std::size_t route = 0;
             const double cost :
             (hasOwn ? scenario.products[product].routes : scenario.routes).cost.values()) {
            isOpen[route] = isOpen[route] || cost != closedRoute;
            ++route;
        }
    }
    const auto closed = std::ranges::count(isOpen, false);
    const int periods = periodCount(scenario);
    const auto links =
        std::ssize(scenario.correction.shortageLinks) + std::ssize(scenario.correction.surplusLinks);
    const auto placed = std::ranges::count_if(
        allSites(scenario), [this](const SiteRow& site) { return site.location(scenario).has_value(); });
    return toQt((scenario.products.empty() ? "" : counted(productCount(scenario), "product") + ", ") +
                counted(scenario.supplierCount(), "supplier") + ", " +
                counted(scenario.consumerCount(), "consumer") + ", " +
                counted(std::ssize(isOpen) - closed, "route") + " open and " + std::to_string(closed) +
                " closed" + (placed > 0 ? ", " + counted(placed, "place") : "") +
                (links > 0 ? ", " + counted(links, "link") : "") +
                (scenario.limits.empty() ? "" : ", " + counted(std::ssize(scenario.limits), "limit")) +
                (periods > 0 ? ", " + historySummary(scenario) : "") + ".");
}

Import importTables(const Recognition& found, const Scenario& base, ImportOptions options)
{
    Import result{base, found.log};
    ImportLog& log = result.log;
    result.scenario.importChoices = mergedNotes(base.importChoices, found.choices);
    if (std::ranges::any_of(found.tables, [](const ImportTable& table) {
            return (table.kind == TableKind::History || table.kind == TableKind::Events) && !table.isVerbatim;
        })) {
        recallOrKeep("period", periodKeys, options.period, result);
        recallOrKeep("dates", dateOrderKeys, options.dateOrder, result);
    }
    applyTariff(options, result.scenario, log);
    const bool bringsOnlyOptions = found.tables.empty() && !base.consumers.empty() &&
                                   (options.shortagePenalty || options.rate || options.detour);
    if (log.errors.empty() && !bringsOnlyOptions)
        requireTables(found, base, result.scenario.tariff.has_value(), log);
    try {
        if (ProductImport::isNeeded(found.tables, base)) {
            ProductImport products(found.tables, result.scenario, options, log);
            readTables(found, options, log, std::bind_front(&ProductImport::read, &products));
            for (Scenario& single : log.errors.empty() ? products.completed() : std::span<Scenario>())
                result.needsPenalties = settle(found, base, options, single, log) || result.needsPenalties;
            if (log.errors.empty())
                result.scenario = products.joined();
        } else {
            if (options.product)
                log.error("No table has a column of products to pick one from.");
            readTables(found, options, log,
                       [&](const ImportTable& table, const ImportOptions& own, bool isSupplemented) {
                           importTable(table, own, isSupplemented, result.scenario, log);
                       });
            result.needsPenalties = settle(found, base, options, result.scenario, log);
            // With nothing to share it with, the limit of a route is its capacity.
            if (found.has(TableKind::Limits) && !isAllVerbatim(found))
                result.scenario = soleProduct(result.scenario, 0);
        }
    } catch (const InputError& error) {
        log.error(error.what());
    }
    if (log.errors.empty()) {
        applyTariff(options, result.scenario, log); // It overrules that of a workbook.
        result.townQuestions = importLocations(found.tables, base, result.scenario, log);
    }
    if (!log.errors.empty() && found.hasStaleRanges)
        log.warn("The ranges that were marked in an earlier import do not fit this layout, and were not "
                 "used. Mark them again.");
    return result;
}

bool beginsWithHeadings(const Grid& grid, TableKind kind, const Scenario& scenario)
{
    if (grid.rowCount() < 2 || grid.columnCount() < 2)
        return false;
    const KnownNames known{NameIndex(scenario.suppliers), NameIndex(scenario.consumers)};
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
