#include "core/io/export/scenario_sheets.h"

#include "core/io/export/history_table.h"
#include "core/io/export/sheet_cell.h"
#include "core/io/import/words/table_kind.h"
#include "core/io/scenario/format_version.h"
#include "core/presentation/product_report.h"
#include "core/presentation/qt_text.h"
#include "core/project/calendar.h"
#include "core/project/decisions.h"
#include "core/project/history.h"
#include "core/project/links.h"
#include "core/project/products.h"
#include "core/project/settings.h"
#include "core/random/family.h"

#include <algorithm>
#include <memory>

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

/// Adds a column for each field that the scenario's version of the format has, and for any coordinates.
template <typename Row>
ReportTable withFields(const Scenario& scenario, int version, const std::vector<Row>& rows,
                       std::vector<ReportColumn> columns, ReportRows cells)
{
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
    if constexpr (!std::is_same_v<Row, Product>)
        for (const Coordinate& own : hasLocations(scenario) ? coordinates : std::span<const Coordinate>()) {
            columns.push_back({toQt(own.label)});
            for (std::size_t k = 0; k < rows.size(); ++k)
                cells[k].push_back(
                    cellOf(scenario, rows[k].location.value_or(Location{missing, missing}).*own.member));
        }
    return tableOfRows(std::move(columns), std::move(cells));
}

ReportTable suppliersTable(const Scenario& scenario, int version)
{
    ReportRows rows;
    for (const Supplier& supplier : scenario.suppliers)
        rows.push_back({toQt(supplier.name)});
    return withFields(scenario, version, scenario.suppliers, {{"Supplier", textStyle}}, std::move(rows));
}

ReportTable consumersTable(const Scenario& scenario, int version)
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
    return withFields(scenario, version, scenario.consumers, std::move(columns), std::move(rows));
}

/// Consumers run down the rows when they are too many for the columns of a worksheet.
ReportTable matrixTable(const Scenario& scenario, const TableField& field)
{
    const bool isTransposed = scenario.consumerCount() + 1 >= widestSheet;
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

ReportTable linksTable(const Scenario& scenario, const TableField& field)
{
    const auto links = std::make_shared<const std::vector<Link>>(linksOf(scenario, field));
    return {{{"From", textStyle}, {"To", textStyle}, {"Share"}},
            static_cast<int>(links->size()),
            [&scenario, links](int row, int column) {
                const Link& link = (*links)[row];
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

ReportTable settingsTable(const Scenario& scenario, int version)
{
    ReportRows rows;
    const auto add = [&](std::string_view key, ReportCell value, std::string_view meaning) {
        rows.push_back({toQt(key), std::move(value), toQt(meaning)});
    };
    add("format", toQt(scenarioFormat), "Marks this workbook as a scenario.");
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
    if (const std::optional<Tariff>& tariff = scenario.tariff) {
        add("tariff.rate", cellOf(scenario, tariff->rate),
            "For a unit and a kilometre, where a cost says distance.");
        add("tariff.detour", cellOf(scenario, tariff->detour), "A route's length over the direct distance.");
    }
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

ReportTable productsTable(const Scenario& scenario)
{
    ReportRows rows;
    for (const Product& product : scenario.products)
        rows.push_back({toQt(product.name)});
    return withFields(scenario, newestVersion, scenario.products, {{"Product", textStyle}}, std::move(rows));
}

ReportTable limitsTable(const Scenario& scenario)
{
    ReportRows rows;
    for (const Limit& limit : scenario.limits)
        rows.push_back({limit.supplier ? toQt(scenario.suppliers[*limit.supplier].name) : ReportCell(),
                        limit.consumer ? toQt(scenario.consumers[*limit.consumer].name) : ReportCell(),
                        cellOf(scenario, limit.load)});
    return tableOfRows({{"From", textStyle}, {"To", textStyle}, {"Limit"}}, std::move(rows));
}

/// Makes the tables of a scenario. With products, each has their rows one below the other.
class SheetMaker {
public:
    using TableOf = std::function<ReportTable(const Scenario&)>;

    explicit SheetMaker(const Scenario& scenario)
        : scenario_(scenario), singles_(std::make_shared<std::vector<Scenario>>())
    {
        for (int product = 0; product < std::ssize(scenario.products); ++product)
            singles_->push_back(productScenario(scenario, product));
    }

    [[nodiscard]] ReportTable ofRows(const TableOf& tableOf) const
    {
        return singles_->empty() ? tableOf(scenario_)
                                 : stack({}, tableOf, [](const Product&) { return true; });
    }

    /// Empty if nothing has it. The rows of a shared table name no product.
    [[nodiscard]] ReportTable ofField(const TableField& field) const
    {
        // One sheet cannot hold a matrix for one product and a list for another.
        const bool isList =
            !field.links(scenario_).empty() || (field.accessLinks != nullptr && !singles_->empty());
        const TableOf tableOf = [&](const Scenario& own) {
            return isList ? linksTable(own, field) : matrixTable(own, field);
        };
        const auto hasOwn = [&](const Product& product) { return hasOwnTable(product, field); };
        const bool isShared = !field.isDefault(scenario_);
        if (std::ranges::any_of(scenario_.products, hasOwn))
            return stack(isShared ? std::vector{tableOf(scenario_)} : std::vector<ReportTable>(), tableOf,
                         hasOwn);
        return isShared || &field == &fields::cost ? tableOf(scenario_) : ReportTable();
    }

private:
    [[nodiscard]] ReportTable stack(std::vector<ReportTable> tables, const TableOf& tableOf,
                                    const std::function<bool(const Product&)>& isIn) const
    {
        QStringList names(std::ssize(tables));
        for (std::size_t product = 0; product < singles_->size(); ++product)
            if (isIn(scenario_.products[product])) {
                tables.push_back(tableOf((*singles_)[product]));
                names << toQt(scenario_.products[product].name);
            }
        ReportTable table = stacked(tables, names, toQt(productName.label));
        table.cell = [cell = table.cell, referredTo = singles_](int row, int column) {
            return cell(row, column);
        };
        return table;
    }

    const Scenario& scenario_;
    std::shared_ptr<std::vector<Scenario>> singles_;
};

} // namespace

std::vector<Sheet> scenarioSheets(const Scenario& scenario)
{
    const SheetMaker maker(scenario);
    const int version = versionOf(withoutDecisions(scenario));
    std::vector<Sheet> sheets{
        sheetOf(TableKind::Suppliers,
                maker.ofRows([=](const Scenario& own) { return suppliersTable(own, version); })),
        sheetOf(TableKind::Consumers,
                maker.ofRows([=](const Scenario& own) { return consumersTable(own, version); }))};
    const auto addIfFilled = [&](TableKind kind, ReportTable table) {
        if (table.rowCount > 0 || kind == TableKind::Costs)
            sheets.push_back(sheetOf(kind, std::move(table)));
    };
    addIfFilled(TableKind::Products, productsTable(scenario));
    for (const TableField& field : fields::tables)
        addIfFilled(kindOf(field), maker.ofField(field));
    addIfFilled(TableKind::Limits, limitsTable(scenario));
    addIfFilled(TableKind::Outcomes, maker.ofRows(outcomesTable));
    addIfFilled(TableKind::History, maker.ofRows([](const Scenario& own) {
        return periodCount(own) > 0 ? historyTable(own) : ReportTable();
    }));
    sheets.push_back(sheetOf(TableKind::Settings, settingsTable(scenario, version)));
    return sheets;
}

} // namespace stochtrans
