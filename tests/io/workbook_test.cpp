#include "core/io/export/scenario_sheets.h"
#include "core/io/export/workbook_writer.h"
#include "core/io/files.h"
#include "core/io/scenario/format_version.h"
#include "core/io/tables/workbook_reader.h"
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

    static QByteArray bookOf(const QByteArray& rows)
    {
        return storedZip(std::vector<std::pair<QByteArray, QByteArray>>{
            {"xl/_rels/workbook.xml.rels",
             "<r><a Id='1' Type='/worksheet' Target='sheet'/><a Type='/sharedStrings' Target='texts'/>"
             "<a Type='/styles' Target='styles'/></r>"},
            {"xl/workbook.xml", "<workbook><sheet name='One' id='1'/></workbook>"},
            {"xl/texts", "<sst><si><t>shared</t></si></sst>"},
            {"xl/styles", "<s><numFmt numFmtId='164' formatCode='dd/mm/yyyy'/><numFmt numFmtId='165' "
                          "formatCode='0 \"% dm\"'/>"
                          "<cellXfs><xf numFmtId='0'/><xf numFmtId='9'/><xf numFmtId='164'/><xf "
                          "numFmtId='165'/></cellXfs></s>"},
            {"xl/sheet", "<worksheet>" + rows + "</worksheet>"}});
    }

private slots:
    void aWorkbookImportsBackWithoutLoss()
    {
        Scenario scenario = loadScenario(sourcePath("tests/data/version-1.json"));
        scenario.suppliers[0].name = "Total";
        scenario.consumers.back().name = " =1+1";
        scenario.routes.cost(0, 1) = 0.1 + 0.2;
        QCOMPARE(toQt(formatScenario(imported({workbookBytes(scenarioSheets(scenario))}))),
                 toQt(formatScenario(scenario)));
    }

    void theSampleOfEachVersionOpensWhole()
    {
        for (int version = 1; version <= newestVersion; ++version) {
            const std::string stem = sourcePath("tests/data/version-" + std::to_string(version));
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

    void damagedAndOversizedWorkbooksAreRefused()
    {
        const auto refusal = [](const QByteArray& bytes) {
            return refusalOf([&] { std::ignore = readWorkbook(bytes, "book"); });
        };
        VERIFY_CONTAINS(refusal(bookOf("<row><c t='s'><v>9</v></c></row>")), "damaged in row 1");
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
