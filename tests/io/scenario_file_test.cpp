#include "core/io/files.h"
#include "core/io/scenario/project_file.h"
#include "core/io/scenario/read_file.h"
#include "core/project/conversion.h"
#include "core/project/editing.h"
#include "core/project/fields.h"
#include "core/project/locations.h"
#include "core/project/settings.h"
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
#include <QDir>
#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>
#include <QRegularExpression>
#include <QTemporaryDir>
#include <QTest>

#include <csignal>
#include <functional>
#include <map>
#include <set>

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

    static QByteArray sampleText(const QString& name)
    {
        return QByteArray::fromStdString(readFile(sourcePath("tests/data/" + name.toStdString())));
    }

    /// Every word that the sources of the file format quote, and every key of a description.
    static std::set<QString> possibleKeys()
    {
        std::set<QString> words;
        const QDir folder(QString::fromStdString(sourcePath("core/io/scenario")));
        for (const QString& name : folder.entryList(QDir::Files))
            for (const auto& match :
                 QRegularExpression("\"([a-z_]+)\"")
                     .globalMatch(QString::fromStdString(readBytes(folder.filePath(name)))))
                words.insert(match.captured(1));
        const auto add = [&](const auto&... lists) {
            (std::ranges::for_each(
                 lists, [&](const auto& own) { words.insert(QString::fromStdString(std::string(own.key))); }),
             ...);
        };
        add(fields::ofSuppliers, fields::ofConsumers, fields::ofProducts, fields::tables, coordinates,
            solverChoices(), solverSettings());
        for (const Family& family : families())
            add(family.parameters);
        return words;
    }

    /// The keys that the reader takes in some object of these samples, and that no object of that kind has.
    static QStringList keysLackedBy(const QStringList& samples)
    {
        const std::set<QString> words = possibleKeys();
        std::set<QString> known;
        std::set<QString> present;
        std::set<QString> kinds;
        // `whole` gives the file with another value in place of this one.
        using Whole = std::function<QJsonValue(const QJsonValue&)>;
        const std::function<void(const QString&, const QJsonValue&, const Whole&)> visit =
            [&](const QString& name, const QJsonValue& value, const Whole& whole) {
                const QJsonArray list = value.toArray();
                for (qsizetype k = 0; k < list.size(); ++k)
                    visit(name, list[k], [&](const QJsonValue& other) {
                        QJsonArray changed = list;
                        changed[k] = other;
                        return whole(changed);
                    });
                if (!value.isObject())
                    return;
                const QJsonObject object = value.toObject();
                const auto with = [&](const QString& key, const QJsonValue& other) {
                    QJsonObject changed = object;
                    changed[key] = other;
                    return whole(changed);
                };
                const QString kind = object["type"].toString(name) + ".";
                const bool isFirst = kinds.insert(kind).second;
                for (const QString& word : words)
                    if (object.contains(word)) {
                        present.insert(kind + word);
                        visit(word, object[word], [&](const QJsonValue& other) { return with(word, other); });
                    } else if (isFirst && refusalOf([&] {
                                              std::ignore = parseProject(
                                                  QJsonDocument(with(word, QJsonValue::Null).toObject())
                                                      .toJson()
                                                      .toStdString());
                                          }).isEmpty()) {
                        known.insert(kind + word);
                    }
            };
        for (const QString& sample : samples)
            visit("scenario", QJsonDocument::fromJson(sampleText(sample)).object(), std::identity());
        QStringList lacking;
        std::ranges::set_difference(known, present, std::back_inserter(lacking));
        return lacking;
    }

private slots:
    void theSampleOfVersion1OpensWhole()
    {
        const std::string text = readFile(sourcePath("tests/data/version-1.json"));
        const Scenario scenario = parseScenario(text);
        // It has every option, and so a method that cannot keep to its whole units.
        Scenario solvable = scenario;
        solvable.solver.method = Method::Surrogate;
        QVERIFY(hasErrors(validate(scenario)) && !hasErrors(validate(solvable)));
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

    void everySampleIsValidAndIsSavedAsItIs()
    {
        const QStringList samples =
            QDir(QString::fromStdString(sourcePath("tests/data"))).entryList({"version-*.json"});
        QVERIFY(samples.contains(QStringLiteral("version-%1.json").arg(newestVersion)));
        for (const QString& sample : samples) {
            const QByteArray text = sampleText(sample);
            const Project project = parseProject(text.toStdString());

            QVERIFY2(sample == u"version-1.json" || !hasErrors(validate(project)), qPrintable(sample));
            QCOMPARE(QJsonDocument::fromJson(QByteArray::fromStdString(formatProject(project))),
                     QJsonDocument::fromJson(text));
            const Scenario scenario = parseScenario(text.toStdString());
            QVERIFY2(projectOf(scenario) == project && scenarioOf(project) == scenario, qPrintable(sample));
        }
    }

    void theSamplesHaveEveryKey()
    {
        const QStringList second{"version-2-every-key.json", "version-2-every-key-products.json"};
        QCOMPARE(keysLackedBy(second), QStringList("products.ship_unsold"));
        QCOMPARE(keysLackedBy(second + QStringList("version-3.json")), QStringList());
    }

    void onlyAProductThatShipsWhereUnsoldNeedsVersion3()
    {
        Project project = parseProject(sampleText("version-3.json").toStdString());
        // Ten spare units go to Oak for 1 + 1 each, or else to Elm for 5 + 1. The other twenty cost 5.
        const Result result = solve(scenarioOf(project));
        VERIFY_NEAR(result.products.front().expectedCost.value, 120, 1e-6);
        VERIFY_NEAR(result.products.back().expectedCost.value, 160, 1e-6);
        QCOMPARE(versionOf(project), 3);
        project.products.front().shipsUnsold = false;
        QCOMPARE(versionOf(project), 2);
        QVERIFY(formatProject(project).find("ship_unsold") == std::string::npos);
    }

    void aScenarioWithAMissingRecordEqualsItsCopy()
    {
        const Scenario scenario = datedShops(2, 3, [](int, int period) { return period == 1 ? missing : 5; });
        Scenario copy = scenario;
        QVERIFY(copy == scenario && projectOf(copy) == projectOf(scenario));
        copy.consumers[1].demand.values[1] = 0;
        QVERIFY(copy != scenario && projectOf(copy) != projectOf(scenario));
    }

    void aScenarioComesBackFromItsProject()
    {
        for (int seed = 0; seed < 25; ++seed)
            for (const Scenario& scenario : {awkwardNetwork(seed), awkwardProducts(seed)}) {
                const Project project = projectOf(scenario);
                QVERIFY2(projectOf(scenarioOf(project)) == project, qPrintable(QString::number(seed)));
                QCOMPARE(formatScenario(scenarioOf(project)), formatScenario(scenario));
                QVERIFY(!scenario.products.empty() || scenarioOf(project) == scenario);
            }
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
        VERIFY_CONTAINS(refusalOfText(R"({"format": "stochtrans-scenario", "version": 4})"), "version 4");
        VERIFY_CONTAINS(refusalOfText("{\n\"a\": 1,}"), "Line 2");
        VERIFY_CONTAINS(refusalOfText(R"({"a": 1, "a": 2})"), "twice");
        VERIFY_CONTAINS(refusalOfText(std::string(100'000, '[')), "deeper");
        Project project = blankProject();
        VERIFY_CONTAINS(refusalOf([&] { addSuppliers(project, 0, caps::suppliers); }), "the limit is 1000");
    }

    void badCellsSurviveSaving()
    {
        Project project = exampleProject("canneries");
        project.tables.cost.table(1, 2) = keepUnreadable(project, "about 3");
        project.products[0].supplies[0].stock = missing;
        const Project reopened = parseProject(formatProject(project));
        QVERIFY(unreadableText(reopened, reopened.tables.cost.table(1, 2)) == "about 3");
        QVERIFY(isBlank(reopened.products[0].supplies[0].stock));
    }

    void remediesEndTheirProblems()
    {
        Project project = exampleProject("aircraft");
        project.products[0].needs[1].demand.probabilities = {0.3, 0.71};
        project.tables.correlation.table = uniformMatrix(5, -0.9);
        project.tables.cost.table(0, 0) = 999'999;
        for (int round = 0; round < 2; ++round)
            for (const Problem& problem : validate(project))
                applyRemedyToAll(project, {&problem, 1}, problem.remedy);
        QVERIFY(validate(project).empty());
        VERIFY_NEAR(project.tables.correlation.table(0, 1), -0.25, 1e-6);
        QCOMPARE(project.tables.cost.table(0, 0), closedRoute);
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
        QVERIFY_THROWS_EXCEPTION(OutputError, saveProject(path, exampleProject("canneries")));
        QVERIFY(readBytes(path) == "old");
    }
#endif
};

const bool hasScenarioFileTest = registerSuite<ScenarioFileTest>();

} // namespace stochtrans::test

#include "scenario_file_test.moc"
