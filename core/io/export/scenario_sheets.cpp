#include "core/io/export/scenario_sheets.h"

#include "core/io/export/history_table.h"
#include "core/io/export/sheet_cell.h"
#include "core/io/import/words/table_kind.h"
#include "core/io/scenario/project_file.h"
#include "core/presentation/product_report.h"
#include "core/presentation/qt_text.h"
#include "core/project/calendar.h"
#include "core/project/decisions.h"
#include "core/project/history.h"
#include "core/project/links.h"
#include "core/project/settings.h"
#include "core/random/family.h"

#include <algorithm>
#include <functional>
#include <memory>

namespace stochtrans {
namespace {

ReportCell yesOrNo(bool value)
{
    return QString(value ? "yes" : "no");
}

/// Adds a column for each field that this version of the format has, and for any coordinates of the sites.
template <typename Row>
ReportTable withFields(const Project& project, int version, const std::vector<Row>& rows,
                       std::span<const Site> sites, std::vector<ReportColumn> columns, ReportRows cells)
{
    for (const RowField<Row>& field : fields::of<Row>()) {
        if (field.since > version)
            continue;
        columns.push_back(field.isFlag() ? ReportColumn{toQt(field.label), textStyle}
                                         : ReportColumn{toQt(field.label)});
        for (std::size_t k = 0; k < rows.size(); ++k) {
            const std::optional<double> value = field.get(rows[k]);
            cells[k].push_back(field.isFlag() ? yesOrNo(value != 0) : cellOf(project, value));
        }
    }
    if (!sites.empty() && hasLocations(project))
        for (const Coordinate& own : coordinates) {
            columns.push_back({toQt(own.label)});
            for (std::size_t k = 0; k < sites.size(); ++k)
                cells[k].push_back(
                    cellOf(project, sites[k].location.value_or(Location{missing, missing}).*own.member));
        }
    return tableOfRows(std::move(columns), std::move(cells));
}

template <typename Named>
ReportRows rowsNamedAfter(const std::vector<Named>& list)
{
    ReportRows rows;
    for (const Named& own : list)
        rows.push_back({toQt(own.name)});
    return rows;
}

ReportTable consumersTable(const Project& project, int version, const std::vector<Need>& needs)
{
    std::vector<ReportColumn> columns{{"Consumer", textStyle}, {"Distribution", textStyle}};
    const std::vector<const Parameter*> parameters = parametersInUse(needs);
    for (const Parameter* parameter : parameters)
        columns.push_back({toQt(parameter->label)});
    ReportRows rows = rowsNamedAfter(project.consumers);
    for (std::size_t j = 0; j < needs.size(); ++j) {
        const Family& family = familyOf(needs[j].demand.type);
        rows[j].emplace_back(toQt(family.label));
        for (const Parameter* parameter : parameters)
            rows[j].push_back(family.parameter(parameter->key) != nullptr
                                  ? cellOf(project, needs[j].demand.*parameter->member)
                                  : ReportCell());
    }
    return withFields(project, version, needs, project.consumers, std::move(columns), std::move(rows));
}

/// Consumers run down the rows when they are too many for the columns of a worksheet.
ReportTable matrixTable(const Project& project, const TableField& field, const Matrix& matrix)
{
    const bool isTransposed = project.consumerCount() + 1 >= widestSheet;
    const std::span<const Site> down = isTransposed ? project.consumers : field.rowSites(project);
    std::vector<ReportColumn> columns{
        {isTransposed || field.isSquare() ? "Consumer" : "Supplier", textStyle}};
    for (const Site& site : isTransposed ? project.suppliers : project.consumers)
        columns.push_back({toQt(site.name)});
    return {std::move(columns), static_cast<int>(down.size()),
            [=, &project, &field, &matrix](int row, int column) {
                if (column == 0)
                    return ReportCell(toQt(down[row].name));
                return cellOf(project, isTransposed ? field.at(matrix, column - 1, row)
                                                    : field.at(matrix, row, column - 1));
            }};
}

ReportTable linksTable(const Project& project, const Matrix& matrix)
{
    // Without a row, the identity of one product could not overrule the shared links.
    const auto links = std::make_shared<const std::vector<Link>>(
        linkCountOf(matrix) > 0 ? linksOf(matrix) : std::vector<Link>{{0, 0, 1}});
    return {{{"From", textStyle}, {"To", textStyle}, {"Share"}},
            static_cast<int>(links->size()),
            [&project, links](int row, int column) {
                const Link& link = (*links)[row];
                if (column == 2)
                    return cellOf(project, link.value);
                return ReportCell(toQt(project.consumers[column == 0 ? link.column : link.row].name));
            }};
}

ReportTable outcomesTable(const Project& project, std::span<const Need> needs)
{
    ReportRows rows;
    for (std::size_t j = 0; j < needs.size(); ++j) {
        const Demand& demand = needs[j].demand;
        for (std::size_t k = 0; demand.type == DemandType::Discrete &&
                                k < std::min(demand.values.size(), demand.probabilities.size());
             ++k)
            rows.push_back({toQt(project.consumers[j].name), cellOf(project, demand.values[k]),
                            cellOf(project, demand.probabilities[k])});
    }
    return tableOfRows({{"Consumer", textStyle}, {"Value"}, {"Probability"}}, std::move(rows));
}

ReportTable settingsTable(const Project& project, int version)
{
    ReportRows rows;
    const auto add = [&](std::string_view key, ReportCell value, std::string_view meaning) {
        rows.push_back({toQt(key), std::move(value), toQt(meaning)});
    };
    add("format", toQt(scenarioFormat), "Marks this workbook as a scenario.");
    add("version", static_cast<double>(version), "");
    add("name", toQt(project.name), "");
    constexpr qsizetype longestCell = 8'000;
    QString notes = toQt(project.notes);
    do {
        const qsizetype length =
            notes.size() > longestCell && notes[longestCell].isLowSurrogate() ? longestCell + 1 : longestCell;
        add("notes", notes.left(length), "");
        notes.remove(0, length);
    } while (!notes.isEmpty());
    add("units.quantity", toQt(project.quantityUnit), "");
    add("units.currency", toQt(project.currency), "");
    add("whole_units", yesOrNo(project.wholeUnits), "Ship whole numbers only.");
    if (project.pack)
        add("pack", cellOf(project, project.pack), "Every shipment is a multiple of it.");
    if (const std::optional<Tariff>& tariff = project.tariff) {
        add("tariff.rate", cellOf(project, tariff->rate),
            "For a unit and a kilometre, where a cost says distance.");
        add("tariff.detour", cellOf(project, tariff->detour), "A route's length over the direct distance.");
    }
    if (version >= 2)
        add("meet_demand", yesOrNo(project.meetDemand),
            "Meet certain demand at least cost, without penalties.");
    if (project.zerosAreClosed)
        add("zeros_closed", yesOrNo(true), "Leave zeros out where history is used as it stands.");
    if (isDated(project)) {
        add("period", toQt(keyOf(project.calendar.period)),
            "What each date of the history stands for: day, week or month.");
        add("plan_for", toQt(planForText(project.calendar)),
            "next, a date, or none to use history as it stands.");
    }
    for (const std::string& choice : project.importChoices)
        add("import_choice", toQt(choice), "How a table was laid out in an earlier import.");
    add("correlation", cellOf(project, project.tables.correlation.common),
        "Between every two demands, unless a sheet Correlation is given.");
    for (const Choice& choice : solverChoices())
        if (choice.since <= version)
            add(choice.key, toQt(choice.word(project.solver)),
                std::string(choice.keys.front()) + " or " + std::string(choice.keys.back()));
    for (const Setting& setting : solverSettings())
        add(setting.key, cellOf(project, setting.value(project.solver)), setting.help);
    return tableOfRows({{"Setting", textStyle}, {"Value", textStyle}, {"Meaning", textStyle}},
                       std::move(rows));
}

ReportTable limitsTable(const Project& project)
{
    ReportRows rows;
    for (const Limit& limit : project.limits)
        rows.push_back({limit.supplier ? toQt(project.suppliers[*limit.supplier].name) : ReportCell(),
                        limit.consumer ? toQt(project.consumers[*limit.consumer].name) : ReportCell(),
                        cellOf(project, limit.load)});
    return tableOfRows({{"From", textStyle}, {"To", textStyle}, {"Limit"}}, std::move(rows));
}

/// The rows of each product, below any that they share, which name none.
ReportTable byProduct(const Project& project, const std::function<ReportTable(int)>& tableOf,
                      ReportTable shared = {})
{
    if (!project.listsProducts)
        return tableOf(0);
    std::vector<ReportTable> tables{std::move(shared)};
    QStringList names(1);
    for (int product = 0; product < project.productCount(); ++product) {
        tables.push_back(tableOf(product));
        names << toQt(project.products[product].name);
    }
    return stacked(tables, names, toQt(productName.label));
}

ReportTable fieldTable(const Project& project, const TableField& field)
{
    const Matrix& shared = field.of(project.tables);
    // One sheet cannot hold a matrix for one product and a list for another.
    const bool isList = field.takesLinks() && (project.listsProducts || !shared.links.empty());
    const auto tableOf = [&](const Matrix& matrix) {
        return isList ? linksTable(project, matrix) : matrixTable(project, field, matrix);
    };
    const auto lacksOwn = [&](const ProductInput& product) { return field.of(product.tables).empty(); };
    if (std::ranges::all_of(project.products, lacksOwn))
        return &field == &fields::cost || !field.isDefault(shared) ? tableOf(shared) : ReportTable();
    return byProduct(
        project,
        [&](int k) {
            return lacksOwn(project.products[k]) ? ReportTable()
                                                 : tableOf(field.of(project.products[k].tables));
        },
        field.isDefault(shared) ? ReportTable() : tableOf(shared));
}

} // namespace

std::vector<Sheet> scenarioSheets(const Project& project)
{
    const int version = versionOf(withoutDecisions(project));
    const std::vector<ProductInput>& products = project.products;
    std::vector<Sheet> sheets;
    const auto add = [&](TableKind kind, ReportTable table, bool isRequired = false) {
        if (isRequired || table.rowCount > 0)
            sheets.push_back({toQt(describe(kind).label), std::move(table)});
    };
    add(TableKind::Suppliers,
        byProduct(project,
                  [&](int k) {
                      return withFields(project, version, products[k].supplies, project.suppliers,
                                        {{"Supplier", textStyle}}, rowsNamedAfter(project.suppliers));
                  }),
        true);
    add(TableKind::Consumers,
        byProduct(project, [&](int k) { return consumersTable(project, version, products[k].needs); }), true);
    if (project.listsProducts)
        add(TableKind::Products,
            withFields(project, version, products, {}, {{toQt(productName.label), textStyle}},
                       rowsNamedAfter(products)));
    for (const TableField& field : fields::tables)
        add(kindOf(field), fieldTable(project, field), &field == &fields::cost);
    add(TableKind::Limits, limitsTable(project));
    add(TableKind::Outcomes,
        byProduct(project, [&](int k) { return outcomesTable(project, products[k].needs); }));
    add(TableKind::History, byProduct(project, [&](int k) {
            return periodCount(products[k].needs) > 0 ? historyTable(project, k) : ReportTable();
        }));
    add(TableKind::Settings, settingsTable(project, version));
    return sheets;
}

} // namespace stochtrans
