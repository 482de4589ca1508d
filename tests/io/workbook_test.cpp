#include "core/comparison/differences.h"
#include "core/io/export/scenario_sheets.h"
#include "core/io/export/sheet_cell.h"
#include "core/io/export/workbook_writer.h"
#include "core/io/files.h"
#include "core/io/scenario/project_file.h"
#include "core/io/tables/table_file.h"
#include "core/presentation/qt_text.h"
#include "core/project/calendar.h"
#include "core/project/decisions.h"
#include "core/project/editing.h"
#include "core/project/history.h"
#include "core/project/unreadable.h"
#include "tests/support/importing.h"
#include "tests/support/networks.h"
#include "tests/support/stored_zip.h"
#include "tests/support/suite.h"

#include <QDir>
#include <QTest>

#include <algorithm>
#include <map>
#include <tuple>
#include <utility>
#include <vector>

namespace stochtrans::test {

class WorkbookTest : public QObject {
    Q_OBJECT

    using Parts = std::vector<std::pair<QByteArray, QByteArray>>;

    static std::vector<Grid> readWorkbook(const QByteArray& bytes, const QString& source)
    {
        return parseTableFile(bytes, source).grids;
    }

    static QByteArray bookOf(const QByteArray& rows, const QByteArray& properties = {})
    {
        return storedZip(Parts{
            {"_rels/.rels", "<r><a Type='x/officeDocument' Target='/My%20Book/main.xml'/></r>"},
            {"My Book/_rels/main.xml.rels",
             "<r><a Id='1' Type='/worksheet' Target='../sheet'/><a Type='/sharedStrings' Target='texts'/>"
             "<a Type='/styles' Target='styles'/></r>"},
            {"My Book\\main.xml", "<workbook>" + properties + "<sheet name='One' id='1'/></workbook>"},
            {"My Book/Texts", "<sst><si><t>shared</t></si></sst>"},
            {"My Book/styles",
             "<s><numFmt numFmtId='164' formatCode='dd/mm/yyyy'/><numFmt numFmtId='165' formatCode='0 \"% "
             "dm\"'/>"
             "<numFmt numFmtId='166' formatCode='m\"月\"'/>"
             "<cellXfs><xf numFmtId='0'/><xf numFmtId='9'/><xf numFmtId='164'/><xf numFmtId='165'/>"
             "<xf numFmtId='56'/><xf numFmtId='166'/></cellXfs></s>"},
            {"sheet", "<worksheet>" + rows + "</worksheet>"}});
    }

    static Project sample(const QString& name)
    {
        return withoutDecisions(openProject(toQt(sourcePath("tests/data/version-")) + name + ".json"));
    }

    static Import opened(const QByteArray& bytes, const Project& base = {}, const ImportOptions& options = {})
    {
        const ImportSource source = sourceOf(parseTableFile(bytes, "book"), "book");
        return importTables(recognise({&source, 1}, base), base, options);
    }

    /// The project's file, or else what stands in its way.
    static QString outcomeOf(const Import& result)
    {
        return result.log.errors.empty() ? toQt(formatProject(result.project))
                                         : "error: " + textsOf(result.log.errors).join(u'\n');
    }

    /// The sheets of a project as rows that a user can edit, the first of which has the headings.
    struct Draft {
        std::map<QString, ReportRows> sheets;

        explicit Draft(const Project& project)
        {
            for (const auto& [name, table, opensFirst] : scenarioSheets(project))
                for (int row = -1; row < table.rowCount; ++row) {
                    std::vector<ReportCell>& cells = sheets[name].emplace_back();
                    for (int column = 0; column < table.columnCount(); ++column)
                        cells.push_back(row < 0 ? table.columns[column].title : table.cell(row, column));
                }
        }

        [[nodiscard]] Import open(const Project& base = {}, const ImportOptions& options = {}) const
        {
            std::vector<Sheet> all;
            for (const auto& [name, rows] : sheets) {
                // Under a title.
                std::vector<ReportColumn> columns(
                    std::ranges::max(rows, {}, &std::vector<ReportCell>::size).size());
                columns.front().title = "Our figures";
                all.push_back(
                    {name, {columns, static_cast<int>(rows.size()), [&rows = rows](int row, int column) {
                                return column < std::ssize(rows[row]) ? rows[row][column] : ReportCell();
                            }}});
            }
            return opened(workbookBytes(all), base, options);
        }
    };

private slots:
    void aWorkbookImportsBackWithoutLoss()
    {
        Project project = sample("1");
        project.suppliers[0].name = "Total";
        project.consumers.back().name = " =1+1\uFFFF\x01";
        project.tables.cost.table(0, 1) = 0.1 + 0.2;
        QCOMPARE(toQt(formatProject(projectOf(imported({workbookBytes(scenarioSheets(project))})))),
                 toQt(formatProject(project)));
    }

    void theSampleOfEachVersionOpensWhole()
    {
        const QDir folder(toQt(sourcePath("tests/data")));
        const QStringList files = folder.entryList({"version-*.json"});
        QVERIFY(files.size() >= 9);
        for (const QString& file : files) {
            const Project project = withoutDecisions(openProject(folder.filePath(file)));
            const QByteArray saved =
                QByteArray::fromStdString(readBytes(folder.filePath(file.chopped(4) + "xlsx")));
            const QByteArray fresh = workbookBytes(scenarioSheets(project));
            for (const QByteArray& bytes : {saved, fresh}) {
                QCOMPARE(outcomeOf(opened(bytes)), toQt(formatProject(project)));
                QVERIFY2(opened(bytes).log.warnings.empty() &&
                             !messagesOf(opened(bytes)).contains(": left out") &&
                             projectOf(imported({bytes})) == project,
                         qPrintable(file));
            }
        }
    }

    void onlyVersion3HasAColumnForShippingWhereUnsold()
    {
        Project project = sample("3");
        QCOMPARE(Draft(project).sheets["Products"].front().size(), 4);
        project.products.front().shipsUnsold = false;
        QCOMPARE(Draft(project).sheets["Products"].front().size(), 3);
    }

    void sitesMayBeNamedLikeHeadings()
    {
        for (const char* version : {"2-every-key", "2-every-key-products"})
            for (const char* name :
                 {"Product", "Supplier", "Consumer", "From", "Date", "Weight", "Period 1"}) {
                Project project = sample(version);
                project.suppliers.back().name = project.consumers.back().name = name;
                QCOMPARE(outcomeOf(Draft(project).open()), toQt(formatProject(project)));
            }
    }

    void oddNamesComeBackExactly()
    {
        for (const char* version : {"2-every-key", "2-every-key-products"})
            for (const auto& [first, last] :
                 {std::pair("Total", "TOTAL"), {" 12 ", "12"}, {"2026", "2026-01-05"}, {"Demand", "Units"}}) {
                Project project = sample(version);
                project.suppliers.front().name = project.consumers.front().name = first;
                project.suppliers.back().name = project.consumers.back().name = last;
                if (project.listsProducts) {
                    project.products.front().name = first;
                    project.products.back().name = last;
                }
                QCOMPARE(outcomeOf(Draft(project).open()), toQt(formatProject(project)));
                QVERIFY(inputChanges(project, Draft(project).open(project, {.update = Update::Merge}).project)
                            .empty());
            }
    }

    void aTypedCellOrALineOfUnitsCostsNothingElse()
    {
        const Project project = sample("2-every-key-products");
        QVERIFY(anyNeed(project, [](const Need& need) { return !need.events.empty(); }));
        Draft draft(project);
        ReportRows& suppliers = draft.sheets["Suppliers"];
        suppliers[1][3] = "$" + QString::number(project.products[0].supplies[0].holdingCost);
        suppliers.insert(suppliers.begin() + 1, {"(name)", "(pallets)", "(yes/no)"});
        suppliers.push_back({"Total", 1000.0});
        draft.sheets["Costs"].push_back({"Total", 10.0, 20.0});
        QCOMPARE(outcomeOf(draft.open()), toQt(formatProject(project)));
    }

    void aMergeLeavesAProductItsFutureEvent()
    {
        const Project base = sample("2-every-key-products");
        Project project = base;
        const Date soon = std::ranges::max(base.calendar.dates) + std::chrono::days(70);
        eventNamed(project.products.front().events, base.calendar.events.front().name).dates.push_back(soon);
        for (const Project& before : {base, project}) {
            const Import result = Draft(project).open(before, {.update = Update::Merge});
            QCOMPARE(outcomeOf(result), toQt(formatProject(project)));
        }
    }

    void aSheetInAnotherLayoutIsGuessedAtAlone()
    {
        Project project = sample("2-dated");
        project.consumers.back().name = "Total";
        Draft draft(project);
        draft.sheets["Costs"] = {{"From", "To", "Cost"},
                                 {toQt(project.suppliers[0].name), toQt(project.consumers[0].name), 7.0}};
        project.tables.cost.table = Table(1, 2, {7, closedRoute});
        QCOMPARE(outcomeOf(draft.open()), toQt(formatProject(project)));
    }

    void moreConsumersThanColumnsRunDownTheRows()
    {
        Project project = sample("2-products");
        project.limits.clear();
        Origins origins(widestSheet + 1);
        std::vector<Site> consumers;
        while (consumers.size() < origins.size())
            consumers.push_back({"Shop " + std::to_string(consumers.size())});
        project.tables = {.cost = project.tables.cost};
        for (ProductInput& product : project.products)
            product.tables = {};
        replaceConsumers(project, consumers, origins);
        project.tables.cost.table(0, widestSheet) = 4;
        for (double record = 0; ProductInput & product : project.products)
            for (Need& need : product.needs)
                need.demand = {.type = DemandType::History,
                               .values = std::vector(project.calendar.dates.size(), ++record)};
        QVERIFY(isDated(project));
        QVERIFY(opened(workbookBytes(scenarioSheets(project))).project.products.back().needs ==
                project.products.back().needs);
    }

    void aProductKeepsAnIdentityThatOverrulesTheSharedLinks()
    {
        Project project = sample("2-products");
        project.tables.shortage.links = {{0, 1, 0.25}};
        project.products.back().tables.shortage.table = Table(2, 2, {1, 0, 0, 1});
        QVERIFY(inputChanges(project, Draft(project).open().project).empty());
    }

    void columnsMayMoveAndOthersBeAdded()
    {
        for (const char* version : {"2-every-key", "2-every-key-products", "2-links"}) {
            const Project project = sample(version);
            Draft draft(project);
            for (auto& [name, rows] : draft.sheets)
                for (std::vector<ReportCell>& row : rows)
                    std::rotate(row.begin(), row.end() - 1, row.end());
            draft.sheets["Suppliers"].front().emplace_back("Manager");
            draft.sheets["Costs (2)"] = draft.sheets["Costs"];
            draft.sheets["Costs (2)"].back().back() = 99.0;
            draft.sheets["Scratch"] = draft.sheets["Plan"] = {{"Supplier", "Stock"}, {"Elsewhere", 5.0}};
            const Import book = draft.open();
            QCOMPARE(outcomeOf(book), toQt(formatProject(project)));
            for (const char* name : {"Manager", "Plan", "Scratch"})
                VERIFY_CONTAINS(book.log.notes.join(u' '), name);
        }
    }

    void rowsMayBeAddedAndTyped()
    {
        Project project = sample("2-dated");
        Draft draft(project);
        draft.sheets["Suppliers"].push_back({"Farm", "12,5"});
        draft.sheets["Suppliers"].push_back({"Total", 300.0});
        draft.sheets["Costs"].push_back({" farm", "x", 4.0});
        draft.sheets["History"].back() = {"2026-02-09", "yes", 61.0, "n/a"};
        project.suppliers.push_back({"Farm"});
        project.products[0].supplies.push_back({12.5});
        project.tables.cost.table = Table(2, 2, {2, 3, closedRoute, 4});
        project.calendar.dates.emplace_back(std::chrono::year(2026) / 2 / 9);
        project.products[0].needs[0].demand.values.push_back(61);
        project.products[0].needs[1].records.push_back(missing);
        QCOMPARE(outcomeOf(draft.open()), toQt(formatProject(project)));
    }

    void aBadCellIsNamed()
    {
        const auto with = [](const char* sheet, int row, int column, const ReportCell& cell) {
            Draft draft(sample("2-products"));
            draft.sheets[sheet][row][column] = cell;
            return outcomeOf(draft.open());
        };
        QCOMPARE(with("Suppliers", 1, 1, "plenty"),
                 R"(error: book, sheet "Suppliers", row 3, column B: "plenty" is not a number.)");
        VERIFY_CONTAINS(with("Suppliers", 1, 1, {}), "row 3, column B: a number is missing.");
        VERIFY_CONTAINS(with("Suppliers", 1, 1, -2.0), "column B: the number must be zero or more");
        VERIFY_CONTAINS(with("Suppliers", 1, 2, "perhaps"), R"(column C: "perhaps" is neither yes nor no.)");
        VERIFY_CONTAINS(with("Suppliers", 2, 0, "North"), "row 4, column A: row 3 has the same name.");
        VERIFY_CONTAINS(with("Costs", 1, 0, "Norht"),
                        R"(there is no supplier "Norht". Did you mean "North"?)");
        VERIFY_CONTAINS(with("Suppliers", 3, 0, "Farm"), R"(there is no row for the supplier "Farm".)");
        VERIFY_CONTAINS(with("Settings", 2, 1, 4.0), "of version 4, from a newer StochTrans");
        VERIFY_CONTAINS(with("Settings", 3, 0, "title"), R"(there is no setting "title")");
        VERIFY_CONTAINS(with("Suppliers", 1, 1, "1,234"), "Choose the decimal mark.");
        VERIFY_CONTAINS(with("Costs", 1, 0, "Sum of all"), R"("North")");
        const QString whole = toQt(formatProject(sample("2-products")));
        QCOMPARE(with("Suppliers", 0, 1, "Inventory"), whole);
    }

    void textThatIsNoNumberStaysInItsCell()
    {
        Project project = exampleProject("canneries");
        project.tables.cost.table(1, 2) = keepUnreadable(project, "about 3");
        VERIFY_CONTAINS(outcomeOf(opened(workbookBytes(scenarioSheets(project)))),
                        R"(sheet "Costs", row 3, column D: "about 3" is not a number.)");
    }

    void worksheetsMayBeSparseInlineAndComputed()
    {
        const Grid grid =
            readWorkbook(
                bookOf(R"(<row r="4"><c r="B4" t="inlineStr"><is><r><t>No</t></r><r><t>rth</t></r></is></c>
            <c r="D4"><f>A1*2</f><v>7.5</v></c><c t="s"><v>0</v></c></row>)"),
                "book")
                .front();
        QCOMPARE(grid.line(0), 4);
        QCOMPARE(grid.text(0, 1) + grid.text(0, 3) + grid.text(0, 4), "North7.5shared");
    }

    void percentagesAndDatesKeepTheirMeaning()
    {
        const Grid grid =
            readWorkbook(
                bookOf(
                    R"(<row><c s="1"><v>0.07</v></c><c s="2"><v>45292</v></c><c s="3"><v>2</v></c></row>)"),
                "book")
                .front();
        QCOMPARE(grid.text(0, 0), "7%");
        QCOMPARE(grid.text(0, 1), "2024-01-01");
        QCOMPARE(grid.storedNumber(0, 2).value_or(0), 2.0);
    }

    void mergedCellsRepeatUnlessTheyAreTitles()
    {
        const Grid grid =
            readWorkbook(
                bookOf(R"(<row><c t="s"><v>0</v></c></row><row><c t="s"><v>0</v></c><c><v>5</v></c></row>
            <row><c r="B3"><v>6</v></c></row><mergeCell ref="A1:C1"/><mergeCell ref="A2:A3"/><mergeCell ref="B2:C2"/>)"),
                "book")
                .front();
        QCOMPARE(grid.cells(0).size(), 1);
        QCOMPARE(grid.text(1, 2) + grid.text(2, 0), "5shared");
    }

    void datesAreDatesInEveryFormatAndEpoch()
    {
        const QByteArray row = "<row><c s='4'><v>45292</v></c><c s='5'><v>45292</v></c></row>";
        QCOMPARE(cellsOf(readWorkbook(bookOf(row), "book").front()), "1: 2024-01-01|2024-01-01");
        QCOMPARE(cellsOf(readWorkbook(bookOf(row, "<workbookPr date1904='true'/>"), "book").front()),
                 "1: 2028-01-02|2028-01-02");
    }

    void cellsMayComeInAnyOrderAndSpelling()
    {
        const Grid grid =
            readWorkbook(bookOf("<row r='3' hidden='1'><c r='b3' t='b'><v>true</v></c><c r='A3' s='1'>"
                                "<v>0.9</v></c></row><row r='1'><c t='s'><v/></c><c s='1'><v>0.5</v></c>"
                                "</row><mergeCell ref='B1:C1'/>"),
                         "book")
                .front();
        QCOMPARE(cellsOf(grid), "1: |50%|50% 3: 90%|TRUE");
        QVERIFY(grid.hiddenLines == (std::vector<std::pair<int, int>>{{3, 3}}));
    }

    void aFormulaThatWasNeverCalculatedIsNoNumber()
    {
        const QByteArray row =
            "<row><c><f>A9</f><v>0</v></c><c t='str'><f>A9</f><v/></c><c t='str'><f>A9</f></c>"
            "<c><f>A9</f><v/></c><c><f>A9</f><v>4</v></c></row>";
        const auto read = [&](const char* properties) {
            return cellsOf(readWorkbook(bookOf(row, properties), "book").front())
                .replace(uncalculatedFormula.toString(), "?");
        };
        QCOMPARE(read(""), "1: 0||?|?|4");
        QCOMPARE(read("<calcPr fullCalcOnLoad='1'/>"), "1: ?|?|?|?|4");
    }

    void anOpenDocumentSheetGivesTheSameCells()
    {
        const std::vector<Grid> grids = readWorkbook(storedZip(Parts{{"content.xml", R"(<document>
            <style name="secret"><table-properties display="false"/></style>
            <table name="One" style-name="secret"><table-row number-rows-repeated="2"><table-cell/></table-row>
            <table-row><table-cell><annotation><p>A comment</p></annotation><p>New<s/><span>York</span></p></table-cell>
                <table-cell number-columns-repeated="2" value-type="currency" value="1.5"><p>$1.50</p></table-cell>
                <table-cell number-columns-repeated="16000"/></table-row>
            <table-row visibility="filter"><table-cell value-type="date" date-value="2024-01-05"/>
                <table-cell value-type="percentage" value="0.9" number-columns-spanned="2"/><covered-table-cell/>
                <table-cell value-type="boolean" boolean-value="true"/><table-cell formula="of:=A1"/></table-row>
            <table-row number-rows-repeated="1048000"><table-cell number-columns-repeated="16384"/></table-row>
            </table><table name="Empty"/></document>)"}}),
                                                     "book");
        QCOMPARE(grids.size(), 1);
        QVERIFY(grids.front().isHidden && !grids.front().hiddenLines.empty());
        QCOMPARE(cellsOf(grids.front()),
                 "3: New York|1.5|1.5 4: 2024-01-05|90%|90%|TRUE|" + uncalculatedFormula.toString());
    }

    void damagedAndOversizedWorkbooksAreRefused()
    {
        const auto refusal = [](const QByteArray& bytes) {
            return refusalOf([&] { std::ignore = readWorkbook(bytes, "book"); });
        };
        VERIFY_CONTAINS(refusal(bookOf("<row><c t='s'><v>9</v></c></row>")), "damaged in row 1");
        VERIFY_CONTAINS(refusal(bookOf("<row><c><v>1234</v></c></row>").replace("1234", "1235")), "damaged");
        VERIFY_CONTAINS(refusal(bookOf("<row/>").chopped(30)), "cut short");
        VERIFY_CONTAINS(refusal(bookOf("<row><c r='ZZZZ1'><v>1</v></c></row>")), "past the limit");
        VERIFY_CONTAINS(refusal(bookOf(QByteArray("<row>").repeated(100))), "nest too deeply");
        VERIFY_CONTAINS(refusal(bookOf("<row><c><v>" + QByteArray(17 << 20, '1') + "</v></c></row>")),
                        "far too large");
        // The unpacked size stands 24 bytes into a part's entry in the directory, and again in its own
        // header.
        QByteArray huge = bookOf("<row/>");
        huge[huge.lastIndexOf("PK\1\2") + 27] = huge[huge.lastIndexOf("PK\3\4") + 25] = 0x7F;
        VERIFY_CONTAINS(refusal(huge), "unpacks to more");
    }
};

const bool hasWorkbookTest = registerSuite<WorkbookTest>();

} // namespace stochtrans::test

#include "workbook_test.moc"
