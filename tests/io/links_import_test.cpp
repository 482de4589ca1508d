#include "core/comparison/differences.h"
#include "core/io/export/scenario_sheets.h"
#include "core/io/export/workbook_writer.h"
#include "core/io/files.h"
#include "core/project/fields.h"
#include "tests/support/importing.h"
#include "tests/support/networks.h"
#include "tests/support/suite.h"

#include <stochtrans/scenario_file.h>

#include <QTest>

namespace stochtrans::test {

class LinksImportTest : public QObject {
    Q_OBJECT

    using Links = std::vector<Link>;

    static Scenario shops() { return generatedNetwork(1, 3, 1); }

private slots:
    void everyShapeGivesTheSameLinks()
    {
        for (const char* text :
             {"From,To,Share\nShop 1,Shop 2,0.3\nShop 3,Shop 1,-0.1\n",
              "Share (%);To;From\n30;shop 2;Shop 1\n-10;Shop 1;SHOP 3\n",
              "Who helps whom\n\nShop,Neighbour,Fraction,Km\nShop 1,Shop 2,30%,4\nShop 3,Shop 1,-10%,9\n",
              "A rush delivery to\tAlso covers\tShare\nShop 1\tShop 2\t0.3\nShop 3\tShop 1\t-0.1\n"}) {
            const Imported result = importOf({text}, shops());
            QVERIFY2(result.scenario.correction.shortageLinks == (Links{{1, 0, 0.3}, {0, 2, -0.1}}),
                     qPrintable(text + messagesOf(result)));
            QVERIFY(result.scenario.correction.surplusLinks.empty());
            VERIFY_CONTAINS(messagesOf(result), "the gap is a shortage");
        }
    }

    void linksComeWithANewScenario()
    {
        const Scenario scenario = imported(
            {"From,To,Share\n1,2,0.5\n", "From,To,Cost\nMill,1,3\nMill,2,4\n", "Supplier,Stock\nMill,9\n",
             "Consumer,Mean,Std dev,Shortage penalty,Surplus penalty\n1,4,1,9,1\n2,5,1,9,1\n"});
        QVERIFY(scenario.correction.shortageLinks == (Links{{1, 0, 0.5}}));
        QCOMPARE(scenario.routes.cost(0, 1), 4.0);
    }

    void aColumnOrATitleChoosesTheGap()
    {
        const Scenario both = imported({"From,To,Share,Applies to\nShop 1,Shop 2,0.3,both\nShop 2,Shop "
                                        "3,0.1,Surplus\nShop 2,Shop 3,0.2,\n"},
                                       shops());
        QVERIFY(both.correction.shortageLinks == (Links{{1, 0, 0.3}, {2, 1, 0.2}}));
        QVERIFY(both.correction.surplusLinks == (Links{{1, 0, 0.3}, {2, 1, 0.1}}));

        QVERIFY(imported({"Clearing at,Also clears,Share\nShop 1,Shop 2,.3\n"}, shops())
                    .correction.surplusLinks == (Links{{1, 0, 0.3}}));

        const QByteArray more = "Surplus links\n\nFrom,To,Share\nShop 1,Shop 2,0.4\nShop 3,Shop 1,0.5\n";
        const Scenario replaced = imported({more}, both);
        QVERIFY(replaced.correction.shortageLinks == both.correction.shortageLinks);
        QVERIFY(replaced.correction.surplusLinks == (Links{{1, 0, 0.4}, {0, 2, 0.5}}));
        VERIFY_CONTAINS(changeSummary(projectOf(both), projectOf(replaced)).c_str(),
                        "Added: 1 surplus link. Changed: 1 surplus link. Removed: 1 surplus link.");
        QVERIFY(imported({more}, both, {.update = Update::Merge}).correction.surplusLinks ==
                (Links{{1, 0, 0.4}, {2, 1, 0.1}, {0, 2, 0.5}}));
    }

    void faultsAreNamed()
    {
        const QString messages = messagesOf(importOf(
            {"From,To,Share,Applies to\nShop 1,Shop 2,0.3,\nShop 1,Shop 2,0.2,\nShop 1,Shopp 3,0.1,\n"
             "Shop 2,Shop 1,half,\nShop 3,Shop 1,0.1,rush\nShop 3,Shop 2,,\n"},
            shops()));
        for (const char* part :
             {"row 2 lists the same link", "Did you mean \"Shop 3\"", "\"half\" is not a number",
              "\"rush\" must be shortage, surplus or both", "a number is missing"})
            VERIFY_CONTAINS(messages, part);
    }

    void otherListsAreNoLinks()
    {
        for (const char* text : {"From,To,Km\nShop 1,Shop 2,0.3\n", "From,To,Share\nDepot 1,Shop 2,0.3\n"})
            QVERIFY(importOf({text}, shops()).scenario.correction == Correction());
    }

    void theWorkbookKeepsEachFormAndOrder()
    {
        Scenario scenario = linkedNetwork(2, 1200, 1, 0.08, 2);
        scenario.consumers[0].name = "Total";
        scenario.consumers[1].name = "Share";
        scenario.correction.surplusLinks = {{0, 0, 2}, {1, 0, 0}, {0, 1, -0.25}};
        QVERIFY(imported({workbookOf(scenario)}) == scenario);

        const Scenario sample = loadScenario(sourcePath("tests/data/version-2-links.json"));
        QVERIFY(!sample.correction.shortageLinks.empty() && !sample.correction.surplus.empty());
        QVERIFY(imported({QByteArray::fromStdString(
                    readBytes(sourcePath("tests/data/version-2-links.xlsx").c_str()))}) == sample);
    }

    void aComparisonLooksThroughTheForm()
    {
        const Scenario listed = linkedNetwork(1, 6, 1, 0.1, 2);
        Scenario tabled = listed;
        Table& table = filled(tabled, fields::shortageCorrection);
        QVERIFY(inputChanges(projectOf(listed), projectOf(tabled)).empty());
        table(2, 2) = 3;
        QCOMPARE(inputChanges(projectOf(listed), projectOf(tabled)).size(), 1U);
        QCOMPARE(inputChanges(projectOf(listed), projectOf(tabled)).front().before, "1");
    }
};

const bool hasLinksImportTest = registerSuite<LinksImportTest>();

} // namespace stochtrans::test

#include "links_import_test.moc"
