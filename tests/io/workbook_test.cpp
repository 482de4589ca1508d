#include "core/io/export/scenario_sheets.h"
#include "core/io/export/workbook_writer.h"
#include "core/io/files.h"
#include "core/io/scenario/format_version.h"
#include "core/io/tables/table_file.h"
#include "core/presentation/qt_text.h"
#include "tests/support/importing.h"
#include "tests/support/networks.h"
#include "tests/support/stored_zip.h"
#include "tests/support/suite.h"

#include <stochtrans/scenario_file.h>

#include <QTest>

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

private slots:
    void aWorkbookImportsBackWithoutLoss()
    {
        Scenario scenario = loadScenario(sourcePath("tests/data/version-1.json"));
        scenario.suppliers[0].name = "Total";
        scenario.consumers.back().name = " =1+1\uFFFF\x01";
        scenario.routes.cost(0, 1) = 0.1 + 0.2;
        QCOMPARE(toQt(formatScenario(imported({workbookBytes(scenarioSheets(scenario))}))),
                 toQt(formatScenario(scenario)));
    }

    void theSampleOfEachVersionOpensWhole()
    {
        std::vector<std::string> samples{"2-dated", "2-products"};
        for (int version = 1; version <= newestVersion; ++version)
            samples.push_back(std::to_string(version));
        for (const std::string& sample : samples) {
            const std::string stem = sourcePath("tests/data/version-" + sample);
            QCOMPARE(
                toQt(formatScenario(imported({QByteArray::fromStdString(readBytes(toQt(stem + ".xlsx")))}))),
                toQt(formatScenario(loadScenario(stem + ".json"))));
        }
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
