#include "tests/fuzz/targets.h"

#include "core/analysis/own_plan.h"
#include "core/analysis/risk.h"
#include "core/backtest/backtest.h"
#include "core/comparison/differences.h"
#include "core/io/export/csv_writer.h"
#include "core/io/export/scenario_sheets.h"
#include "core/io/export/workbook_writer.h"
#include "core/io/import/import.h"
#include "core/io/import/plan_import.h"
#include "core/io/scenario/project_file.h"
#include "core/io/scenario/read_file.h"
#include "core/io/tables/delimited.h"
#include "core/io/tables/zip_archive.h"
#include "core/prepare/prepare.h"
#include "core/presentation/attention_report.h"
#include "core/presentation/result_tables.h"
#include "core/project/fields.h"
#include "core/project/history.h"
#include "core/project/plan.h"
#include "core/project/products.h"
#include "core/project/shared_limits.h"
#include "core/random/family.h"
#include "core/solver/products/solve_products.h"
#include "core/validation/validate.h"
#include "tests/support/networks.h"
#include "tests/support/stored_zip.h"
#include "ui/tables/consumers_sheet.h"
#include "ui/tables/field_sheet.h"
#include "ui/tables/history_sheet.h"
#include "ui/tables/limits_sheet.h"
#include "ui/tables/links_sheet.h"
#include "ui/tables/locations_sheet.h"
#include "ui/tables/matrix_sheet.h"

#include <stochtrans/scenario_file.h>
#include <stochtrans/solve.h>

#include <QList>
#include <QStringList>

#include <array>
#include <cmath>
#include <memory>
#include <stdexcept>
#include <tuple>

namespace stochtrans::test {
namespace {

/// Stands between the files, or the parts of a workbook, in one input.
constexpr char fileSeparator = '\x1E';

void demand(bool holds, const char* promise)
{
    if (!holds)
        throw std::logic_error(promise);
}

template <typename Action>
void unlessRefused(Action action)
{
    try {
        action();
    } catch (const InputError& error) {
        demand(!error.problems().empty(), "A refusal gives a reason.");
    }
}

Project sampleOf(const std::string& name)
{
    return parseProject(readFile(sourcePath("tests/data/" + name)));
}

const Project& everyFeature()
{
    static const Project project = sampleOf("version-1.json");
    return project;
}

const Project& datedSample()
{
    static const Project project = sampleOf("version-2-dated.json");
    return project;
}

const Project& productsSample()
{
    static const Project project = sampleOf("version-2-products.json");
    return project;
}

const Project& locatedSample()
{
    static const Project project = sampleOf("version-2-places.json");
    return project;
}

void saveAndReopen(const Project& project)
{
    std::ignore = validate(project);
    const std::string text = formatProject(project);
    try {
        demand(formatProject(parseProject(text)) == text, "What is saved reopens the same.");
        demand(formatScenario(parseScenario(text)) == text, "So it does through the public Scenario.");
    } catch (const InputError& error) {
        throw std::logic_error(std::string("What is saved reopens, but: ") + error.what());
    }
}

bool isFinite(const Estimate& estimate)
{
    return std::isfinite(estimate.value + estimate.lower + estimate.upper);
}

bool hasLinks(const Project& project)
{
    return anyProduct(project, std::not_fn(isSeparable));
}

void solveBriefly(Project project)
{
    project.solver.maxIterations = !hasLinks(project) && project.solver.method == Method::Surrogate ? 100 : 3;
    project.solver.maxSamples = 16;
    project.solver.timeLimit.reset();
    const Instance instance = prepare(project);
    const Result result = solve(instance, {.threads = 1});
    demand(isFinite(result.expectedCost) && std::isfinite(result.lowerBound.value_or(0)),
           "The cost is finite.");
    for (const Iteration& iteration : result.iterations)
        demand(isFinite(iteration.cost) && std::isfinite(iteration.test.statistic + iteration.test.threshold),
               "Each iteration is finite.");

    const std::vector<Plan> plans = plansOf(result);
    demand(!hasErrors(checkPlans(instance, plans)), "The plan is feasible, and keeps the limits.");
    std::ignore = attentionSentences(instance, attentionOf(instance, result), 3);
    std::ignore = OwnPlan(instance, result, project);
    const Risk risk = assessRisk(instance, plans, 4).total;
    demand(isFinite(risk.cost) && isFinite(risk.conditionalValueAtRisk), "The risk is finite.");
    for (const ConsumerRisk& consumer : risk.consumers)
        demand(isFinite(consumer.fillRate) && isFinite(consumer.shortage), "Each consumer's risk is finite.");
}

void runScenario(const QByteArray& input)
{
    unlessRefused([&] {
        const Project project = parseProject(input.toStdString());
        saveAndReopen(project);
        throwErrors(validate(project));
        solveBriefly(project);
        if (isDated(project) && !hasLinks(project) && !project.wholeUnits)
            demand(std::isfinite(runBacktest(project, 2).meanCost(Policy::Forecast)),
                   "The backtest is finite.");
    });
}

std::vector<QByteArray> scenarioSeeds()
{
    std::vector<Scenario> scenarios{scenarioOf(everyFeature()),   scenarioOf(datedSample()),
                                    example("aircraft"),          example("pop-up-shop"),
                                    example("two-shops"),         linkedNetwork(1, 10, 1, -0.2, 2),
                                    scenarioOf(productsSample()), example("steel"),
                                    awkwardProducts(2),           scenarioOf(locatedSample())};
    for (const Family& family : families())
        for (const double coupling : {0.0, 0.5, -0.5}) {
            Scenario& small = scenarios.emplace_back(generatedNetwork(2, 2, 1, coupling));
            small.consumers[0].demand = family.resembling(40, 10);
            small.solver.method = coupling > 0 ? Method::FeasibleDirections : Method::Surrogate;
        }
    Scenario& plain = scenarios.emplace_back(example("canneries"));
    plain.meetDemand = true;
    for (Consumer& consumer : plain.consumers)
        consumer.demand = {.type = DemandType::Fixed, .value = 400};
    std::vector<QByteArray> seeds;
    seeds.reserve(scenarios.size());
    for (const Scenario& scenario : scenarios)
        seeds.push_back(QByteArray::fromStdString(formatScenario(scenario)).simplified());
    return seeds;
}

/// The last byte of the input chooses the options, and a range to mark on the first sheet.
void importFiles(const QList<QByteArray>& files)
{
    static const Project canneries = exampleProject("canneries");
    const int knobs = files.back().isEmpty() ? 0 : static_cast<unsigned char>(files.back().back());
    std::vector<ImportSource> sources;
    for (const QByteArray& bytes : files)
        unlessRefused([&] {
            sources.push_back(sourceOf(parseTableFile(bytes, "file"), "file"));
            std::ignore = importPlan(sources.back(), canneries);
        });
    Choices choices;
    ImportOptions options{.update = Update::Merge, .shortagePenalty = 9, .surplusPenalty = 1};
    if (knobs >= 128 && !sources.empty()) {
        const TableKind kind =
            std::array{TableKind::Suppliers, TableKind::Consumers, TableKind::Costs, TableKind::History}.at(
                knobs % 4);
        choices.blocks.push_back(
            {sources.front().sheets.front(),
             QRect(knobs / 4 % 2, 1 + knobs / 8 % 2, 1 + knobs / 16 % 2 * 3, 1 + knobs / 32 % 4), kind});
        choices.columns.push_back({"B",
                                   knobs % 3 == 0   ? "consumer"
                                   : knobs % 3 == 1 ? "ignore"
                                                    : "quantity",
                                   kind});
        sources.back().kind = knobs % 5 == 0 ? std::optional(kind) : std::nullopt;
        options.period = static_cast<Period>(knobs / 4 % 4);
    }
    for (const Project& base : {Project(), canneries, datedSample(), productsSample(), locatedSample()})
        unlessRefused([&] {
            const Import result =
                importTables(recognise(sources, base, choices), base,
                             base.suppliers.empty()
                                 ? ImportOptions{.rate = knobs % 2 == 0 ? std::optional(0.1) : std::nullopt}
                                 : options);
            result.log.throwErrors();
            saveAndReopen(result.project);
            std::ignore = changeSummary(base, result.project);
            std::ignore =
                importTables(recognise(sources, result.project, {.remembered = result.project.importChoices}),
                             result.project, options);
        });
}

void runTable(const QByteArray& input)
{
    importFiles(input.split(fileSeparator).mid(0, 6));
}

std::vector<QByteArray> tableSeeds()
{
    const Project canneries = exampleProject("canneries");
    Result result;
    result.products.emplace_back().plan = Plan(2, 3, 1.5);
    std::vector<QByteArray> seeds{
        csvBytes(planList(prepare(canneries), result)),
        "Sales\r\nDate\tStore\tQty\r\n1.1.26\tChicago\t\"1,234.5\"\r\nTotal\t\t7\r\n",
        "Costs,A,B,,Supply\nN,2,4,,5\nS,3,M,,6\n\nDemand,3,4\n\nPlan,A,B,Total\nN,3,0,3\nS,0,4,4\n",
        ",Supply,,,Demands\nNode,1,2,,Node,1,2\n,5,6,,,7,4\n\nCosts\nNode,1,2\n1,5,2\n2,7,1\n",
        "           New York  Topeka\nSeattle         2.5     1.8\nSan Diego               1.4\n",
        "From,To,Share,Applies to\nChicago,Topeka,30%,both\nTopeka,Chicago,-0.1,surplus\n",
        ";40;30;30\n20;4;8;6\n50;5;9;7\n30;6;3;8\n",
        "Date,Time,Shop,Units Sold\n1/2/24,9:00,Chicago,2\n1/2/24,9:30,Chicago,3\n1/15/24,9:00,Topeka,1\n",
        "Date,Store,Qty,Offer\n2026-02-02,Elm,2,1\n2026-02-09,Oak,3,0\n2026-02-16,Elm,1,no\n2026-03-02,,,1\n",
        "Year,Week,Elm,Oak,Holiday\n2026,7,1,2,Easter\n2026,8,3,4,\n2026,9,,,x\n",
        "Date,Shop,Promotion\n16 Feb 2026,Oak,yes\n2 Mar 2026,,yes\n",
        "Store,Region,Jan,Feb,Mar,Total\nChicago,North,1,2,3,6\nTopeka,South,4,,6,10\n",
        "Shop,Mean,SD,Min,Max,Price,Purchase cost,Salvage\nChicago,20,9,0,90,20,12,3\n",
        "Date,Shop,Item,Qty,Offer\n2026-03-05,Elm,Rolls,2,1\n2026-03-06,Oak,Pies,3,0\n2026-03-08,,Cakes,,1\n",
        "Product,Size,Pack\nRolls,2,6\nPies,1,\n\036From,To,Limit\nNorth,,40\n,Oak,9\n",
        "Site,Lat,Lon\nReef,21°5'S,175.2 W\nWest,-18,178\n",
        "Depot,Stock,Town,Country\nN,9,Leeds,UK\n\036Shop,Demand,Coordinates\nA,4,\"53, -2\"\nB,2,York\n",
        "Store,SKU,On hand\nElm,Rolls,4\n",
        "From;To;Cost;Variance;Capacity\nSeattle;Topeka;0,5 \x80;(1);-\n"};
    for (const Project& project :
         {canneries, exampleProject("aircraft"), everyFeature(), productsSample(), locatedSample()})
        for (const CsvFormat& format : {CsvFormat(), CsvFormat{u';', DecimalMark::Comma}}) {
            QByteArray& seed = seeds.emplace_back();
            for (const Sheet& sheet : scenarioSheets(project))
                if (sheet.name == "Suppliers" || sheet.name == "Consumers" || sheet.name == "Costs" ||
                    sheet.name == "History")
                    seed += csvBytes(sheet.table, format) + fileSeparator;
        }
    return seeds;
}

/// Checksums and compression would hide the XML from a fuzzer, so an input may instead list the parts: a
/// name, a line break and the contents.
void runWorkbook(const QByteArray& input)
{
    std::vector<std::pair<QByteArray, QByteArray>> parts;
    for (const QByteArray& part : input.split(fileSeparator))
        parts.emplace_back(part.left(part.indexOf('\n')), part.mid(part.indexOf('\n') + 1));
    importFiles({input.startsWith("PK") ? input : storedZip(parts)});
}

std::vector<QByteArray> workbookSeeds()
{
    std::vector<QByteArray> seeds{
        "xl/_rels/workbook.xml.rels\n<r><a Id='1' Type='/worksheet' Target='s'/>"
        "<a Type='/sharedStrings' Target='/t'/></r>\x1E"
        "xl/workbook.xml\n<w><sheet name='Suppliers' id='1'/></w>\x1E"
        "t\n<sst><si><t>Supplier</t></si><si><r><t>Sto_x0063_k</t></r></si></sst>\x1E"
        "xl/s\n<w><row r='2'><c t='s'><v>0</v></c><c t='s'><v>1</v></c></row><row><c r='A3' "
        "t='str'><v>Seattle</v></c>"
        "<c><f>1+1</f><v>2</v></c><c t='b'><v>1</v></c></row></w>",
        "_rels/.rels\n<r><a Type='/officeDocument' Target='b.xml'/></r>\x1E"
        "_rels/b.xml.rels\n<r><a Id='1' Type='/worksheet' Target='s'/><a Type='/styles' Target='y'/></r>\x1E"
        "b.xml\n<w><workbookPr date1904='1'/><sheet name='A' id='1'/><calcPr fullCalcOnLoad='1'/></w>\x1E"
        "y\n<s><numFmt numFmtId='164' formatCode='d/m'/><cellXfs><xf numFmtId='9'/><xf "
        "numFmtId='164'/></cellXfs></s>\x1E"
        "s\n<w><col min='1' max='2' hidden='1'/><row r='2' hidden='1'><c r='B2' s='1'><v>4</v></c><c "
        "r='A1'><f>A2</f>"
        "<v>0</v></c></row><mergeCell ref='B2:C3'/></w>",
        "content.xml\n<d><style name='h'><table-properties display='false'/></style><table name='Costs' "
        "style-name='h'>"
        "<table-column visibility='collapse'/><table-row><c/><c><p>New<s "
        "c='1'/>York</p></c><c><p>Supply</p></c></table-row>"
        "<table-row number-rows-repeated='1'><c><p>Seattle</p></c><c value='2' "
        "number-columns-repeated='2'/></table-row>"
        "<table-row><c string-value='Demand'/><c value-type='percentage' value='1' "
        "number-columns-spanned='2'/>"
        "<covered-table-cell/><c date-value='2024-01-01'/><c formula='A1'/></table-row></table></d>"};
    for (const Project& project :
         {exampleProject("pop-up-shop"), everyFeature(), datedSample(), productsSample()}) {
        const std::vector<Sheet> sheets = scenarioSheets(project);
        ZipArchive book(seeds.emplace_back(workbookBytes(sheets)), "seed");
        QStringList names{"xl/_rels/workbook.xml.rels", "xl/workbook.xml"};
        for (std::size_t k = 1; k <= sheets.size(); ++k)
            names << QStringLiteral("xl/worksheets/sheet%1.xml").arg(k);
        QByteArray& listed = seeds.emplace_back();
        for (const QString& name : names)
            book.read(name, [&](QIODevice& part) {
                listed += name.toUtf8() + '\n' + part.readAll() + fileSeparator;
            });
    }
    return seeds;
}

constexpr int pastedSheets = fields::tables.size() + 6;

std::unique_ptr<ui::ProjectSheet> sheetNumbered(std::size_t number, ui::Document& document)
{
    if (number < fields::tables.size())
        return std::make_unique<ui::MatrixSheet>(document, fields::tables.at(number), nullptr);
    if (number == fields::tables.size())
        return std::make_unique<ui::LinksSheet>(document, nullptr);
    switch (number - fields::tables.size()) {
    case 1:
        return std::make_unique<ui::SuppliersSheet>(document, nullptr);
    case 2:
        return std::make_unique<ui::HistorySheet>(document, nullptr);
    case 3:
        return std::make_unique<ui::LimitsSheet>(document, nullptr);
    case 4:
        return std::make_unique<ui::LocationsSheet>(document, nullptr);
    default:
        return std::make_unique<ui::ConsumersSheet>(document, nullptr);
    }
}

/// The first three bytes choose the scenario and the table, the row and the column.
void runPaste(const QByteArray& input)
{
    const auto byte = [&](int k) { return k < input.size() ? static_cast<unsigned char>(input[k]) : 0; };
    ui::Document document;
    document.reset(*std::array{&everyFeature(), &datedSample(), &productsSample(), &locatedSample()}.at(
        byte(0) / pastedSheets % 4));
    if (document.project().listsProducts)
        document.showProduct(byte(1) / 128);
    const std::string original = formatProject(document.project());
    const auto sheet = sheetNumbered(byte(0) % pastedSheets, document);
    unlessRefused([&] {
        sheet->paste({byte(2) % std::max(1, sheet->columnCount()), byte(1) % std::max(1, sheet->rowCount())},
                     readPasted(QString::fromUtf8(input.mid(3))));
    });
    for (int column = 0; column < sheet->columnCount(); ++column)
        std::ignore = sheet->index(byte(1) % std::max(1, sheet->rowCount()), column).data();
    saveAndReopen(document.project());
    document.undoStack().undo();
    demand(formatProject(document.project()) == original, "One undo takes a paste back.");
}

std::vector<QByteArray> pasteSeeds()
{
    std::vector<QByteArray> seeds;
    for (char table = 0; table < 4 * pastedSheets; ++table)
        for (const char* text :
             {"1,5\t2e3\r\n-\t\"a\nb\"\r\n", "Mill\tWeibull\t40\t10%\n'=1\tDiscrete\t1; 2\tno\n"})
            seeds.push_back(QByteArray(1, table) + '\1' + '\0' + text);
    return seeds;
}

} // namespace

std::span<const FuzzTarget> fuzzTargets()
{
    static constexpr std::array targets{
        FuzzTarget{"scenario", runScenario, scenarioSeeds}, FuzzTarget{"table", runTable, tableSeeds},
        FuzzTarget{"workbook", runWorkbook, workbookSeeds}, FuzzTarget{"paste", runPaste, pasteSeeds}};
    return targets;
}

} // namespace stochtrans::test
