#include "core/io/export/scenario_sheets.h"

#include "core/io/export/history_table.h"
#include "core/io/export/sheet_cell.h"
#include "core/io/import/words/table_kind.h"
#include "core/io/scenario/format_version.h"
#include "core/presentation/qt_text.h"
#include "core/presentation/result_tables.h"
#include "core/presentation/sentences.h"
#include "core/random/family.h"
#include "core/scenario/calendar.h"
#include "core/scenario/history.h"
#include "core/scenario/settings.h"

#include <algorithm>

namespace stochtrans {
namespace {

ReportCell yesOrNo(bool value)
{
    return QString(value ? "yes" : "no");
}

Sheet sheetOf(TableKind kind, ReportTable table)
{
    return {toQt(describe(kind).label), std::move(table)};
}

/// Adds a column for each field that the scenario's version of the format has.
template <typename Row>
ReportTable withFields(const Scenario& scenario, const std::vector<Row>& rows,
                       std::vector<ReportColumn> columns, ReportRows cells)
{
    const int version = versionOf(scenario);
    for (const RowField<Row>& field : fields::of<Row>()) {
        if (field.since > version)
            continue;
        columns.push_back(field.isFlag() ? ReportColumn{toQt(field.label), textStyle}
                                         : ReportColumn{toQt(field.label)});
        for (std::size_t k = 0; k < rows.size(); ++k) {
            const std::optional<double> value = field.get(rows[k]);
            cells[k].push_back(field.isFlag() ? yesOrNo(value != 0) : cellOf(scenario, value));
        }
    }
    return tableOfRows(std::move(columns), std::move(cells));
}

ReportTable suppliersTable(const Scenario& scenario)
{
    ReportRows rows;
    for (const Supplier& supplier : scenario.suppliers)
        rows.push_back({toQt(supplier.name)});
    return withFields(scenario, scenario.suppliers, {{"Supplier", textStyle}}, std::move(rows));
}

ReportTable consumersTable(const Scenario& scenario)
{
    std::vector<ReportColumn> columns{{"Consumer", textStyle}, {"Distribution", textStyle}};
    const std::vector<const Parameter*> parameters = parametersInUse(scenario);
    for (const Parameter* parameter : parameters)
        columns.push_back({toQt(parameter->label)});
    ReportRows rows;
    for (const Consumer& consumer : scenario.consumers) {
        const Family& family = familyOf(consumer.demand.type);
        std::vector<ReportCell>& row =
            rows.emplace_back(std::vector<ReportCell>{toQt(consumer.name), toQt(family.label)});
        for (const Parameter* parameter : parameters)
            row.push_back(family.parameter(parameter->key) != nullptr
                              ? cellOf(scenario, consumer.demand.*parameter->member)
                              : ReportCell());
    }
    return withFields(scenario, scenario.consumers, std::move(columns), std::move(rows));
}

/// Consumers run down the rows when they are too many for the columns of a worksheet.
ReportTable matrixTable(const Scenario& scenario, const TableField& field)
{
    const bool isTransposed = scenario.consumerCount() >= widestSheet;
    const auto nameOf = [&scenario](bool ofSupplier, int k) {
        return toQt(ofSupplier ? scenario.suppliers[k].name : scenario.consumers[k].name);
    };
    const bool suppliersDown = !field.isSquare() && !isTransposed;
    std::vector<ReportColumn> columns{{suppliersDown ? "Supplier" : "Consumer", textStyle}};
    for (int k = 0; k < (isTransposed ? scenario.supplierCount() : scenario.consumerCount()); ++k)
        columns.push_back({nameOf(isTransposed, k)});
    return {std::move(columns), suppliersDown ? scenario.supplierCount() : scenario.consumerCount(),
            [=, &scenario, &field](int row, int column) {
                if (column == 0)
                    return ReportCell(nameOf(suppliersDown, row));
                return cellOf(scenario, isTransposed ? field.at(scenario, column - 1, row)
                                                     : field.at(scenario, row, column - 1));
            }};
}

ReportTable linksTable(const Scenario& scenario, std::span<const Link> links)
{
    return {{{"From", textStyle}, {"To", textStyle}, {"Share"}},
            static_cast<int>(links.size()),
            [&scenario, links](int row, int column) {
                const Link& link = links[row];
                if (column == 2)
                    return cellOf(scenario, link.value);
                return ReportCell(toQt(scenario.consumers[column == 0 ? link.column : link.row].name));
            }};
}

ReportTable outcomesTable(const Scenario& scenario)
{
    ReportRows rows;
    for (const Consumer& consumer : scenario.consumers) {
        const Demand& demand = consumer.demand;
        for (std::size_t k = 0; demand.type == DemandType::Discrete &&
                                k < std::min(demand.values.size(), demand.probabilities.size());
             ++k)
            rows.push_back({toQt(consumer.name), cellOf(scenario, demand.values[k]),
                            cellOf(scenario, demand.probabilities[k])});
    }
    return tableOfRows({{"Consumer", textStyle}, {"Value"}, {"Probability"}}, std::move(rows));
}

ReportTable settingsTable(const Scenario& scenario)
{
    ReportRows rows;
    const auto add = [&](std::string_view key, ReportCell value, std::string_view meaning) {
        rows.push_back({toQt(key), std::move(value), toQt(meaning)});
    };
    add("format", toQt(scenarioFormat), "Marks this workbook as a scenario.");
    const int version = versionOf(scenario);
    add("version", static_cast<double>(version), "");
    add("name", toQt(scenario.name), "");
    constexpr qsizetype longestCell = 8'000;
    QString notes = toQt(scenario.notes);
    do {
        const qsizetype length =
            notes.size() > longestCell && notes[longestCell].isLowSurrogate() ? longestCell + 1 : longestCell;
        add("notes", notes.left(length), "");
        notes.remove(0, length);
    } while (!notes.isEmpty());
    add("units.quantity", toQt(scenario.quantityUnit), "");
    add("units.currency", toQt(scenario.currency), "");
    add("whole_units", yesOrNo(scenario.wholeUnits), "Ship whole numbers only.");
    if (scenario.pack)
        add("pack", cellOf(scenario, scenario.pack), "Every shipment is a multiple of it.");
    if (version >= 2)
        add("meet_demand", yesOrNo(scenario.meetDemand),
            "Meet certain demand at least cost, without penalties.");
    if (scenario.zerosAreClosed)
        add("zeros_closed", yesOrNo(true), "Leave zeros out where history is used as it stands.");
    if (isDated(scenario)) {
        add("period", toQt(keyOf(scenario.calendar.period)),
            "What each date of the history stands for: day, week or month.");
        add("plan_for", toQt(planForText(scenario.calendar)),
            "next, a date, or none to use history as it stands.");
    }
    for (const std::string& choice : scenario.importChoices)
        add("import_choice", toQt(choice), "How a table was laid out in an earlier import.");
    add("correlation", cellOf(scenario, scenario.correlation.common),
        "Between every two demands, unless a sheet Correlation is given.");
    for (const Choice& choice : solverChoices())
        if (choice.since <= version)
            add(choice.key, toQt(choice.word(scenario.solver)),
                std::string(choice.keys.front()) + " or " + std::string(choice.keys.back()));
    for (const Setting& setting : solverSettings())
        add(setting.key, cellOf(scenario, setting.value(scenario.solver)), setting.help);
    return tableOfRows({{"Setting", textStyle}, {"Value", textStyle}, {"Meaning", textStyle}},
                       std::move(rows));
}

} // namespace

std::vector<Sheet> scenarioSheets(const Scenario& scenario)
{
    std::vector<Sheet> sheets{sheetOf(TableKind::Suppliers, suppliersTable(scenario)),
                              sheetOf(TableKind::Consumers, consumersTable(scenario))};
    for (const KindDescription& kind : tableKinds())
        if (kind.field != nullptr && !kind.field->links(scenario).empty())
            sheets.push_back(sheetOf(kind.kind, linksTable(scenario, kind.field->links(scenario))));
        else if (kind.field != nullptr && (kind.field == &fields::cost || !kind.field->isDefault(scenario)))
            sheets.push_back(sheetOf(kind.kind, matrixTable(scenario, *kind.field)));
    for (Sheet sheet : {sheetOf(TableKind::Outcomes, outcomesTable(scenario)),
                        sheetOf(TableKind::History, historyTable(scenario))})
        if (sheet.table.rowCount > 0)
            sheets.push_back(std::move(sheet));
    sheets.push_back(sheetOf(TableKind::Settings, settingsTable(scenario)));
    return sheets;
}

std::vector<Sheet> resultSheets(const Scenario& scenario, const Result& result)
{
    const Estimate& cost = result.expectedCost;
    ReportRows summary{{QString("Expected cost"), cost.value},
                       {QString("Interval, lower limit"), cost.lower},
                       {QString("Interval, upper limit"), cost.upper},
                       {QString("Confidence"), cost.confidence},
                       {QString("Samples"), static_cast<double>(cost.samples)},
                       {QString("Proven lower bound"), cellOf(scenario, result.lowerBound)},
                       {QString("Method"), toQt(keyOf(result.method))},
                       {QString("Seed"), static_cast<double>(result.seed)},
                       {QString("Status"), toQt(keyOf(result.status))},
                       {QString("Meaning"), explain(scenario, result)}};
    std::vector<Sheet> sheets{
        {"Result", tableOfRows({{"Figure", textStyle}, {"Value", textStyle}}, std::move(summary))},
        {"Plan", planList(scenario, result.plan)}};
    if (scenario.consumerCount() < widestSheet)
        sheets.push_back({"Plan matrix", planMatrix(scenario, result.plan)});
    sheets.push_back({"Iterations", traceTable(result.iterations)});
    return sheets;
}

} // namespace stochtrans
