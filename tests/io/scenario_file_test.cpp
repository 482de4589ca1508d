#include "core/io/files.h"
#include "core/io/scenario/read_file.h"
#include "core/project/editing.h"
#include "core/project/size_caps.h"
#include "core/project/unreadable.h"
#include "core/random/family.h"
#include "core/support/linear_algebra.h"
#include "core/validation/validate.h"
#include "tests/support/networks.h"
#include "tests/support/suite.h"

#include <stochtrans/scenario_file.h>
#include <stochtrans/validation.h>

#include <QByteArray>
#include <QJsonDocument>
#include <QTemporaryDir>
#include <QTest>

#include <csignal>

#ifdef Q_OS_UNIX
#include <sys/resource.h>
#endif

namespace stochtrans::test {

class ScenarioFileTest : public QObject {
    Q_OBJECT

    static QString refusalOfText(const std::string& text)
    {
        return refusalOf([&] { throwErrors(validate(parseScenario(text))); });
    }

private slots:
    void theSampleOfVersion1OpensWhole()
    {
        const std::string text = readFile(sourcePath("tests/data/version-1.json"));
        const Scenario scenario = parseScenario(text);
        QVERIFY(!hasErrors(validate(scenario)));
        QCOMPARE(scenario.consumers.size(), families().size());
        QCOMPARE(QJsonDocument::fromJson(QByteArray::fromStdString(formatScenario(scenario))),
                 QJsonDocument::fromJson(QByteArray::fromStdString(text)));
    }

    void theSampleOfVersion2OpensWhole()
    {
        const std::string text = readFile(sourcePath("tests/data/version-2.json"));
        QCOMPARE(parseScenario(text).solver.stepChoice, StepChoice::Paper);
        QCOMPARE(formatScenario(parseScenario(text)), text);
        const std::string dated = readFile(sourcePath("tests/data/version-2-dated.json"));
        QCOMPARE(parseScenario(dated).calendar.dates.size(), 4);
        QCOMPARE(formatScenario(parseScenario(dated)), dated);
        const std::string linked = readFile(sourcePath("tests/data/version-2-links.json"));
        QCOMPARE(parseScenario(linked).correction.shortageLinks.size(), 3);
        QCOMPARE(formatScenario(parseScenario(linked)), linked);
        const std::string products = readFile(sourcePath("tests/data/version-2-products.json"));
        QCOMPARE(parseScenario(products).products.front().consumers.front().onHand, 7);
        QCOMPARE(formatScenario(parseScenario(products)), products);
        const std::string placed = readFile(sourcePath("tests/data/version-2-places.json"));
        QVERIFY(parseScenario(placed).ownPlan.front() == (Shipment{0, 1, 35, true}));
        QVERIFY(parseScenario(placed) == parseScenario(placed));
        QCOMPARE(formatScenario(parseScenario(placed)), placed);
    }

    void aSpoiltPlanOrPinIsNamed()
    {
        const auto refusalWith = [](const char* before, const char* after) {
            return refusalOfText(
                QString::fromStdString(readFile(sourcePath("tests/data/version-2-places.json")))
                    .replace(before, after)
                    .toStdString());
        };
        VERIFY_CONTAINS(refusalWith(R"(["West", "Barge", 10])", R"(["West", "Raft", 10])"),
                        "own_plan[1][1]: expected the name of a consumer");
        VERIFY_CONTAINS(refusalWith("55.5", "-1"), "own_plan[2]: expected [supplier, consumer, quantity]");
        VERIFY_CONTAINS(refusalWith(R"("Barge", 10])", R"("Bay", 10])"), "listed twice");
        VERIFY_CONTAINS(refusalWith(R"("cost": "distance")", R"("cost": [])"),
                        "pins[\"Before the barge\"].scenario: routes.cost");
    }

    void everyProblemIsListedWithItsPlace()
    {
        const QString refusal = refusalOfText(
            R"({"format": "stochtrans-scenario", "version": 1, "suppliers": [{"name": "Mill", "stock": -1, "shipall": true}],
            "consumers": [{"name": "Shop", "demand": {"type": "normal", "mean": "many"}, "shortage_penalty": 1, "surplus_penalty": -2}], "routes": {"cost": [[1, 2]]}})");
        for (const char* part :
             {"Did you mean \"ship_all\"", "\"Mill\" (row 1): the stock must be zero or more",
              "the text \"many\"", "(sd) is missing", "outweighs", "list of 1 number"})
            VERIFY_CONTAINS(refusal, part);
    }

    void foreignNewerAndOversizedFilesAreRefused()
    {
        VERIFY_CONTAINS(refusalOfText(R"({"format": "stochtrans-scenario", "version": 3})"), "version 3");
        VERIFY_CONTAINS(refusalOfText("{\n\"a\": 1,}"), "Line 2");
        VERIFY_CONTAINS(refusalOfText(R"({"a": 1, "a": 2})"), "twice");
        VERIFY_CONTAINS(refusalOfText(std::string(100'000, '[')), "deeper");
        Scenario scenario = blankProject();
        VERIFY_CONTAINS(refusalOf([&] { addSuppliers(scenario, caps::suppliers); }), "the limit is 1000");
    }

    void badCellsSurviveSaving()
    {
        Scenario scenario = example("canneries");
        scenario.routes.cost(1, 2) = keepUnreadable(scenario, "about 3");
        scenario.suppliers[0].stock = missing;
        const Scenario reopened = parseScenario(formatScenario(scenario));
        QVERIFY(unreadableText(reopened, reopened.routes.cost(1, 2)) == "about 3");
        QVERIFY(isBlank(reopened.suppliers[0].stock));
    }

    void remediesEndTheirProblems()
    {
        Scenario scenario = example("aircraft");
        scenario.consumers[1].demand.probabilities = {0.3, 0.71};
        scenario.correlation.matrix = uniformMatrix(5, -0.9);
        scenario.routes.cost(0, 0) = 999'999;
        for (int round = 0; round < 2; ++round)
            for (const Problem& problem : validate(scenario))
                applyRemedy(scenario, problem);
        QVERIFY(validate(scenario).empty());
        VERIFY_NEAR(scenario.correlation.matrix(0, 1), -0.25, 1e-6);
        QCOMPARE(scenario.routes.cost(0, 0), closedRoute);
    }

#ifdef Q_OS_UNIX
    void aFullDiskLeavesTheOldFileWhole()
    {
        const QTemporaryDir folder;
        const QString path = folder.filePath("work.json");
        writeBytes(path, "old");
        rlimit usual{};
        getrlimit(RLIMIT_FSIZE, &usual);
        const rlimit full{100, usual.rlim_max};
        std::signal(SIGXFSZ, SIG_IGN);
        setrlimit(RLIMIT_FSIZE, &full);
        const auto restore = qScopeGuard([&] { setrlimit(RLIMIT_FSIZE, &usual); });
        QVERIFY_THROWS_EXCEPTION(OutputError, saveProject(path, example("canneries")));
        QVERIFY(readBytes(path) == "old");
    }
#endif
};

const bool hasScenarioFileTest = registerSuite<ScenarioFileTest>();

} // namespace stochtrans::test

#include "scenario_file_test.moc"
