#include "core/io/import/import.h"

#include "core/io/import/reading/name_matching.h"
#include "core/io/import/reading/table_importers.h"
#include "core/presentation/qt_text.h"
#include "core/scenario/editing.h"
#include "core/support/text.h"

#include <algorithm>
#include <numeric>

namespace stochtrans {
namespace {

bool hasKind(std::span<const ImportTable> tables, TableKind kind)
{
    return std::ranges::find(tables, kind, &ImportTable::kind) != tables.end();
}

void checkKinds(std::span<const ImportTable> tables, const Scenario& base, ImportLog& log)
{
    for (const auto* table = tables.data(); table != tables.data() + tables.size(); ++table)
        if (const auto twin = std::ranges::find(tables, table->kind, &ImportTable::kind); &*twin != table)
            log.error(QStringLiteral("Both %1 and %2 are taken for the table \"%3\". Leave one out.")
                          .arg(twin->grid->source, table->grid->source, toQt(describe(table->kind).label)));
    for (const TableKind kind : {TableKind::Suppliers, TableKind::Consumers, TableKind::Costs})
        if (base.suppliers.empty() && base.consumers.empty() && !hasKind(tables, kind))
            log.error(QStringLiteral("A new scenario needs a table of %1.")
                          .arg(toQt(describe(kind).label).toLower()));
}

void importTable(TableReader& reader, Scenario& scenario, bool& isOurs)
{
    if (reader.kind() == TableKind::Settings) {
        scenario.notes.clear();
        isOurs = importSettings(reader, scenario);
    } else if (reader.kind() == TableKind::Suppliers) {
        importSuppliers(reader, scenario);
    } else if (reader.kind() == TableKind::Consumers) {
        importConsumers(reader, scenario);
    } else if (reader.kind() == TableKind::Outcomes) {
        importOutcomes(reader, scenario);
    } else if (reader.kind() == TableKind::History) {
        importHistory(reader, scenario);
    } else if (describe(reader.kind()).field != nullptr) {
        importField(reader, scenario);
    }
}

} // namespace

QString Import::summary() const
{
    const auto costs = scenario.routes.cost.values();
    const auto closed = std::ranges::count(costs, closedRoute);
    const int periods = periodCount(scenario);
    return toQt(counted(scenario.supplierCount(), "supplier") + ", " +
                counted(scenario.consumerCount(), "consumer") + ", " +
                counted(std::ssize(costs) - closed, "route") + " open and " + std::to_string(closed) +
                " closed" + (periods > 0 ? ", " + counted(periods, "period") + " of history." : "."));
}

Import importTables(std::span<const ImportTable> tables, const Scenario& base)
{
    Import result{base, {}, std::vector<Layout>(tables.size())};
    Scenario& scenario = result.scenario;
    checkKinds(tables, base, result.log);
    std::vector<std::size_t> order(tables.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, {}, [&](std::size_t k) { return tables[k].kind; });

    bool isOurs = false;
    for (const std::size_t k : order) {
        // Without the rows, every name in the other tables would be reported as unknown.
        const bool lacksRows = tables[k].kind > TableKind::Consumers &&
                               (scenario.suppliers.empty() || scenario.consumers.empty());
        ImportLog unheard;
        TableReader reader(tables[k], NameIndex(scenario.suppliers), NameIndex(scenario.consumers),
                           lacksRows ? unheard : result.log, isOurs);
        result.layouts[k] = reader.layout();
        try {
            if (!lacksRows)
                importTable(reader, scenario, isOurs);
        } catch (const InputError& error) {
            result.log.error(error.what());
        }
    }
    if (result.log.errors.empty())
        for (const Consumer& consumer : scenario.consumers)
            if (consumer.demand.type == DemandType::History && consumer.demand.values.empty())
                result.log.error(
                    QStringLiteral(
                        "The consumer %1 has no demand. Give it a mean and a spread, or a column of history.")
                        .arg(toQt(inQuotes(consumer.name))));
    return result;
}

std::vector<ImportTable> tablesOf(TableFile file, std::optional<TableKind> kind, QStringList& notes)
{
    const QString source = file.grids.front().source;
    if (file.encodingIsGuess)
        notes.append(
            QStringLiteral("%1: read as %2; check that the names look right.").arg(source, file.encoding));
    const bool isTheOne = kind && file.grids.size() == 1;
    std::vector<ImportTable> tables;
    for (Grid& grid : file.grids) {
        const auto guess = isTheOne ? kind : guessKind(grid);
        if (guess &&
            (kind ? guess == kind && (tables.empty() || kind != TableKind::Plan) : guess != TableKind::Plan))
            tables.push_back({std::make_shared<const Grid>(std::move(grid)), *guess});
        else if (!kind)
            notes.append(grid.source + ": left out, as it holds no input.");
    }
    for (const ImportTable& table : std::vector(tables)) {
        const auto isShownTwin = [&](const ImportTable& other) {
            return other.kind == table.kind && !other.grid->isHidden;
        };
        if (table.grid->isHidden && std::ranges::any_of(tables, isShownTwin)) {
            notes.append(table.grid->source +
                         ": left out, as it is hidden and another sheet holds the same.");
            tables.erase(std::ranges::find(tables, table.grid, &ImportTable::grid));
        }
    }
    if (kind && tables.empty())
        throw InputError(QStringLiteral("%1: neither this nor any other sheet is named or headed as \"%2\".")
                             .arg(source, toQt(describe(*kind).label))
                             .toStdString());
    return tables;
}

Plan importPlan(const ImportTable& table, const Scenario& scenario)
{
    const NameIndex suppliers(scenario.suppliers);
    const NameIndex consumers(scenario.consumers);
    ImportLog log;
    TableReader reader(table, suppliers, consumers, log);
    Plan plan(scenario.supplierCount(), scenario.consumerCount());
    if (reader.layout().isMatrix)
        readMatrix(reader, {.rows = suppliers, .columns = consumers, .mustBeComplete = false},
                   [&](int i, int j, int row, int column) {
                       plan(i, j) = reader.number(row, column, Range::NotNegative, 0);
                   });
    else
        readRouteList(reader, suppliers, consumers, [&](int i, int j, int row) {
            plan(i, j) = reader.number(row, "quantity", Range::NotNegative);
        });
    log.throwErrors();
    return plan;
}

} // namespace stochtrans
