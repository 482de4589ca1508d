#include "core/comparison/differences.h"
#include "core/io/export/csv_writer.h"
#include "core/io/import/import.h"
#include "core/io/import/plan_import.h"
#include "core/io/import/words/table_kind.h"
#include "core/io/tables/numbers.h"
#include "core/io/tables/table_file.h"
#include "core/presentation/qt_text.h"
#include "core/presentation/report_table.h"
#include "core/presentation/result_tables.h"
#include "core/project/editing.h"
#include "core/random/family.h"
#include "tests/support/importing.h"
#include "tests/support/networks.h"
#include "tests/support/suite.h"

#include <stochtrans/scenario_file.h>

#include <QByteArray>
#include <QIODevice>
#include <QRegularExpression>
#include <QStringEncoder>
#include <QTest>

#include <algorithm>
#include <array>
#include <tuple>

namespace stochtrans::test {

class ImportTest : public QObject {
    Q_OBJECT

    using Tables = std::array<QString, 3>;

    static Tables clean(const QString& name = "Zürich")
    {
        return {"Supplier,Stock,Holding cost\nNorth,1350,0.5\nSouth,600,0\n",
                "Consumer,Mean demand,Std dev,Shortage penalty,Surplus penalty\n" + name +
                    ",1325,60,1.2,0.1\nNew York,300,45,0.9,0.15\n",
                "," + name + ",New York\nNorth,0.225,\nSouth,0.25,0.162\n"};
    }

    static QString importedText(const Tables& tables, const char* encoding = "UTF-8")
    {
        std::vector<QByteArray> files;
        for (const QString& text : tables)
            files.emplace_back(QStringEncoder(encoding).encode(text));
        QString scenario;
        const QString refusal = refusalOf([&] { scenario = toQt(formatScenario(imported(files))); });
        return refusal + scenario;
    }

    static std::vector<DistributionPointer> distributionsOf(const Scenario& scenario)
    {
        const Project project = projectOf(scenario);
        return makeDistributions(viewOf(project, 0));
    }

private slots:
    void theCleanTablesGiveTheirNumbers()
    {
        const Scenario scenario = parseScenario(importedText(clean()).toStdString());
        QVERIFY(scenario.routes.cost == Table(2, 2, {0.225, closedRoute, 0.25, 0.162}));
        QVERIFY(scenario.consumers[0] == (Consumer{"Zürich", {.mean = 1325, .sd = 60}, 1.2, 0.1}));
    }

    void savedFormsGiveTheSameScenario()
    {
        const std::vector<std::vector<std::pair<QString, QString>>> forms{
            {{"\\A", "\uFEFF"}},
            {{"\n", "\r\n"}},
            {{"\n", "\r"}},
            {{",", "\t"}},
            {{",", ";"}, {"\\.", ","}},
            {{",", " , "}},
            {{"([^,\n]+)", "\"\\1\""}},
            {{"\\A", "Figures for March, final\n\n"}},
            {{"\n", "\n,,\n"}},
            {{"(?m)^(?=.)", ",,"}, {"\n", ",,\n"}},
            {{"1(3\\d\\d)", "\"1,\\1\""}},
            {{",", ";"}, {"\\.", ","}, {"1(3\\d\\d)", "1.\\1"}},
            {{"1(3\\d\\d)", "1\u00A0\\1"}},
            {{"(0\\.\\d+)", "$\\1"}},
            {{",", ";"}, {"0\\.(\\d+)", "0,\\1 €"}},
            {{"\\z", "Total,1950,5\n"}},
            {{"0.225,\n", "0.225,-\n"}},
            {{"0.25", "０．２５"}},
            {{"Supplier,Stock", "WAREHOUSE,Capacity (t)"},
             {"Consumer,Mean demand,Std dev,Shortage penalty", "Store,demand,SD,Cost of shortage"}}};
        for (const auto& form : forms) {
            Tables tables = clean();
            for (QString& text : tables)
                for (const auto& [pattern, replacement] : form)
                    text.replace(QRegularExpression(pattern), replacement);
            QCOMPARE(importedText(tables), importedText(clean()));
        }
        for (const char* encoding : {"UTF-16LE", "UTF-16BE", "windows-1252"})
            QCOMPARE(importedText(clean(), encoding), importedText(clean()));
        QCOMPARE(importedText(clean("Омск"), "windows-1251"), importedText(clean("Омск")));
        Tables shuffled = clean();
        shuffled[2] = "New York,,Remarks,Zürich\n0.162,South,by rail,0.25\n,North,,0.225\n";
        QCOMPARE(importedText(shuffled), importedText(clean()));
        Tables listed = clean();
        listed[2] = "To,From,Cost\nnew york,SOUTH,0.162\nZürich,South,0.25\nZürich,North,0.225\n";
        QCOMPARE(importedText(listed), importedText(clean()));
    }

    void doubtsAreReportedWithTheirCell()
    {
        for (const auto& [suppliers, part] :
             {std::pair("Supplier,Stock\nNorth,\"1,234\"\nSouth,6\n",
                        "in.csv, row 2, column B: \"1,234\" could mean"),
              {"Supplier,Stock\nNorth,1,234\nSouth,6\n", "row 2, column C: the row has more cells"},
              {"Supplier,Stock\nNorth,1\nnorth,6\n", "row 3, column A: row 2 has the same name"},
              {"Supplier,Stock\nNorth,1\nSouht,6\n", "no supplier \"South\". Did you mean \"Souht\"?"}})
            VERIFY_CONTAINS(importedText({suppliers, clean()[1], clean()[2]}), part);
    }

    void historyAsAListKeepsMissingDaysApart()
    {
        const Scenario scenario =
            imported({clean()[0].toUtf8(), clean()[1].toUtf8(), clean()[2].toUtf8(),
                      "Date,Store,Qty\n1.1.26,Zürich,4\n1.1.26,New York,7\n2.1.26,Zürich,6\n"});
        QVERIFY(scenario.consumers[0].demand.values == std::vector({4.0, 6.0}));
        QCOMPARE(distributionsOf(scenario)[1]->mean(), 7.0);
    }

    void summaryRowsAreNoPeriods()
    {
        for (const QByteArray last :
             {",33,18", "Total 2026,33,18", "Q1,33,18", "Average,11,6", "Gesamtergebnis,33,18"}) {
            const Scenario scenario =
                imported({"Date,Chicago,Topeka\n1.1.26,10,5\n2.1.26,12,6\n3.1.26,11,7\n" + last},
                         example("canneries"));
            QVERIFY2(scenario.consumers[1].demand.values == std::vector({10.0, 12.0, 11.0}), last);
        }
        // A day that happens to add up the days before it is a day all the same.
        QCOMPARE(
            periodCount(projectOf(imported({"Day,Chicago\n1,1\n2,0\n3,2\n4,3\n"}, example("canneries")))), 4);
    }

    void theLikelierColumnWins()
    {
        const Scenario scenario = imported(
            {"Warehouse ID,Warehouse name,Capacity,Current stock\n1,Seattle,900,35\n2,San Diego,900,60\n",
             "Year,Month,Store,Amount,Cases\n2025,1,Chicago,$99.5,4\n2026,1,Chicago,$80.5,3\n"},
            example("canneries"));
        QCOMPARE(scenario.suppliers[1].stock, 60.0);
        QVERIFY(scenario.consumers[1].demand.values == std::vector({4.0, 3.0}));
    }

    void percentagesAreSharesOrErrors()
    {
        for (const char* consumers : {"Store,Mean,SD,Service level\nChicago,300,20%,95%\n",
                                      "Store,Mean,CV,Service level (%)\nChicago,300,0.2,95\n"}) {
            const Consumer chicago = imported({consumers}, example("canneries")).consumers.front();
            QCOMPARE(chicago.demand.sd, 60.0);
            QCOMPARE(chicago.serviceLevel.value_or(0), 0.95);
        }
        for (const auto& [suppliers, part] :
             {std::pair("Supplier,Stock,Holding cost\nSeattle,5,2%\n", "column C: a percentage"),
              {"Supplier,Stock,Holding cost\nSeattle,5,$2\nSan Diego,5,€2\n", "another currency"}})
            VERIFY_CONTAINS(
                refusalOf([table = suppliers] { std::ignore = imported({table}, example("canneries")); }),
                part);
    }

    void pivotTablesAndTableausGiveTheirCosts()
    {
        for (const char* costs :
             {"From,To,Cost,Capacity\nNorth,Zürich,0.225,unlimited\nSouth,Zürich,0.25,\n,New York,0.162,\n",
              ",Zürich,New York,Supply\nNorth,0.225,,1350\nSouth,0.25,0.162,600\nDemand,1325,300,\n"})
            QCOMPARE(importedText({clean()[0], clean()[1], costs}), importedText(clean()));
    }

    void penaltiesComeFromTheirOwnColumnsOrFromPrices()
    {
        const auto penalties = [](const QByteArray& headings, const QByteArray& cells) {
            const Consumer own =
                imported({"Supplier,Stock\nHub,9\n", "Shop,Mean,SD," + headings + "\nElm,50,5," + cells,
                          "From,To,Cost\nHub,Elm,1"},
                         {}, {.shortagePenalty = 100, .surplusPenalty = 200})
                    .consumers.front();
            return std::pair(own.shortagePenalty, own.surplusPenalty);
        };
        QCOMPARE(penalties("Price,Purchase cost,Salvage value", "20,12,5"), std::pair(8.0, 7.0));
        QCOMPARE(penalties("Underage cost,Overage cost,Salvage value", "8,7,5"), std::pair(8.0, 7.0));
        QCOMPARE(penalties("Shortage cost,Cost of overstocking,Salvage", "8,7,5"), std::pair(8.0, 7.0));
        QCOMPARE(penalties("Stockout cost,Holding cost,Price", "8,7,20"), std::pair(8.0, 7.0));
        QCOMPARE(penalties("Shortage penalty,Salvage value", "8,5"), std::pair(8.0, -5.0));
        QCOMPARE(penalties("Shortage penalty,Price", ",20"), std::pair(100.0, 200.0));
    }

    void aMeanBesideLimitsIsTheMeanOfTheDemand()
    {
        const auto demandOf = [](const QByteArray& cells) {
            return distributionsOf(imported({"Shop,Mean,SD,Min,Max\nChicago," + cells}, example("canneries")))
                .front();
        };
        VERIFY_NEAR(demandOf("40,,0,90")->mean(), 40, 1e-9);
        VERIFY_NEAR(demandOf("45,,0,90")->sd(), 90 / std::sqrt(12.0), 1e-9);
        VERIFY_NEAR(demandOf("20,15,0,90")->mean(), 20, 1e-4);
        VERIFY_NEAR(demandOf("20,15,0,90")->sd(), 15, 1e-4);
        for (const char* impossible : {"20,,0,90", "20,40,0,90"})
            VERIFY_CONTAINS(refusalOf([&] { std::ignore = demandOf(impossible); }), "mean");
    }

    void aMergeChangesWhatItNamesAndNothingElse()
    {
        Scenario expected = example("canneries");
        const Imported result =
            importOf({"Consumer,Demand,Shortage penalty,Surplus penalty\nchicago,333,,\nBoise,50,2,1\n",
                      "From,To,Cost\nSeattle,Boise,0.1\n", "Supplier,Holding cost\nSeattle,0.5\n"},
                     expected, {.update = Update::Merge});
        result.log.throwErrors();
        QCOMPARE(changeSummary(projectOf(expected), result.project),
                 "Added: 1 consumer, 1 route. Changed: 1 supplier, 1 consumer. Removed: nothing.");
        expected.consumers[1].demand.mean = 333;
        expected.consumers.push_back({"Boise", {.type = DemandType::Fixed, .value = 50}, 2, 1});
        QVERIFY(result.scenario.consumers == expected.consumers);
        QCOMPARE(result.scenario.routes.cost(1, 2), expected.routes.cost(1, 2));
    }

    void aMergeKeepsAMeanAndLeavesEmptyCellsAlone()
    {
        const ImportOptions merge{.update = Update::Merge};
        const Scenario cut = imported({"Shop,Mean,SD,Min,Max\nChicago,10,7,0,50\n"}, example("canneries"));
        for (const char* row : {"Shop,Mean\nChicago,12\n", "Shop,Mean,SD,Min,Max\nChicago,12,7,0,50\n"})
            VERIFY_NEAR(distributionsOf(imported({row}, cut, merge)).front()->mean(), 12, 1e-4);
        const Scenario even = imported({"Shop,Min,Max\nChicago,0,50\n"}, cut);
        const Scenario merged =
            imported({"Shop,Mean,Min,Max,Salvage value\nChicago,30,0,50,\n"}, even, merge);
        VERIFY_NEAR(distributionsOf(merged).front()->mean(), 30, 1e-9);
        QCOMPARE(merged.consumers.front().surplusPenalty, even.consumers.front().surplusPenalty);
        const Imported seeded =
            importFrom(std::array{sourceWith("Setting,Value\nseed,7\n", TableKind::Settings)}, even, merge);
        QVERIFY(seeded.scenario.solver.seed == 7 && seeded.scenario.notes == even.notes);
    }

    void hiddenRowsAreReadAloud()
    {
        TableFile file = parseTableFile("Supplier,Stock\nSeattle,1\nSan Diego,2\n", "in");
        file.grids.front().hiddenLines = {{3, 9}};
        const Scenario base = example("canneries");
        VERIFY_CONTAINS(messagesOf(importFrom(std::array{sourceOf(file, "in")}, base)),
                        "warning: in: hidden or filtered rows are read like the others: 3.");
    }

    void ourWorkbookJoinsAScenarioOrOtherFiles()
    {
        Scenario edited = imported({"Day,Chicago,Topeka\n1,10,5\n2,12,6\n"}, example("canneries"));
        edited.consumers[1].records = edited.consumers[1].demand.values;
        edited.consumers[1].demand = {.mean = 11, .sd = 1};
        Scenario base = edited;
        base.ownPlan = {{0, 1, 5}};
        edited.suppliers[0].stock = 77;
        const QByteArray book = workbookOf(edited);
        edited.ownPlan = base.ownPlan;
        QVERIFY(imported({book}, base) == edited);
        QVERIFY(imported({book}, base, {.update = Update::Merge}).consumers[1].demand ==
                edited.consumers[1].demand);
        QCOMPARE(imported({book}, base, {.update = Update::Merge}).suppliers[0].stock, 77.0);

        const Scenario linked = imported({book, "From,To,Share\nChicago,Topeka,0.25\n"});
        QVERIFY(linked.consumers == edited.consumers &&
                linked.correction.shortageLinks == (std::vector<Link>{{2, 1, 0.25}}));
    }

    void ourPlansReadBackAndNamesStayText()
    {
        Scenario scenario = example("canneries");
        scenario.suppliers[0].name = "=1+1";
        scenario.consumers[0].name = "東京, \"east\"";
        scenario.consumers[1].name = "Lyon;Nord";
        scenario.consumers[2].name = "Lyon;Sud|Est";
        const Instance instance({modelOf(scenario)}, {});
        const Project project = projectOf(scenario);
        const Plan plan(2, 3, {1.125, 0, 2, 0, 400, 0});
        Result result;
        result.products.emplace_back().plan = plan;
        for (const CsvFormat& format :
             {CsvFormat(), CsvFormat{u';', DecimalMark::Comma}, CsvFormat{u',', DecimalMark::Comma}})
            for (const ReportTable& table : {planList(instance, result), planMatrix(instance, result)}) {
                const QByteArray bytes = csvBytes(table, format);
                QVERIFY(bytes.startsWith("\xEF\xBB\xBF") && bytes.contains("\n'=1+1"));
                QVERIFY(importPlan(sourceWith(bytes), project) == plan);
            }
    }
};

const bool hasImportTest = registerSuite<ImportTest>();

} // namespace stochtrans::test

#include "import_test.moc"
