#include "core/io/files.h"
#include "core/presentation/qt_text.h"
#include "tests/support/networks.h"
#include "tests/support/suite.h"

#include <QCoreApplication>
#include <QJsonDocument>
#include <QJsonObject>
#include <QProcess>
#include <QTemporaryDir>
#include <QTest>

#include <algorithm>
#include <numeric>

namespace stochtrans::test {

/// The made-up tables in tests/data/shapes, whose right results are in cases.json beside them.
class ShapesTest : public QObject {
    Q_OBJECT

    static QString folder() { return toQt(sourcePath("tests/data/shapes/")); }

    static QJsonObject figuresOf(const Scenario& scenario)
    {
        const Result result = solve(scenario);
        const auto sent = result.plan.values();
        const auto costs = scenario.routes.cost.values();
        return {{"cost", result.expectedCost.value},
                {"freight", std::inner_product(sent.begin(), sent.end(), costs.begin(), 0.0)},
                {"shipped", std::accumulate(sent.begin(), sent.end(), 0.0)},
                {"mean", Model(termsOf(scenario)).demand(0).mean()}};
    }

private slots:
    void eachGivesItsResultOrIsRefused_data()
    {
        QTest::addColumn<QJsonObject>("expected");
        const QJsonObject cases =
            QJsonDocument::fromJson(QByteArray::fromStdString(readBytes(folder() + "cases.json"))).object();
        QVERIFY(cases.size() >= 29);
        for (const QString& name : cases.keys())
            QTest::newRow(qPrintable(name)) << cases[name].toObject();
    }

    void eachGivesItsResultOrIsRefused()
    {
        QFETCH(QJsonObject, expected);
        const QTemporaryDir scratch;
        QProcess process;
        process.setWorkingDirectory(folder() + QTest::currentDataTag());
        process.start(QCoreApplication::applicationDirPath() + "/stochtrans-cli",
                      QStringList{"import", "-o", scratch.filePath("scenario.json")} +
                          expected["import"].toVariant().toStringList());
        process.waitForFinished(-1);
        const QString messages = process.readAllStandardError();
        if (process.exitCode() != 0) {
            QVERIFY2(process.exitCode() == 2 && expected.contains("refusal"), qPrintable(messages));
            VERIFY_CONTAINS(messages.section("error", 1).toLower(), expected["refusal"].toString());
            return;
        }
        const QJsonObject found = figuresOf(scenarioOf(openProject(scratch.filePath("scenario.json"))));
        const QStringList keys = found.keys();
        const auto key =
            std::ranges::find_if(keys, [&](const QString& own) { return expected.contains(own); });
        QVERIFY2(key != keys.end(), "It should have been refused.");
        VERIFY_NEAR(found[*key].toDouble(), expected[*key].toDouble(),
                    (*key == u"shipped" ? 1e-3 : 1e-6) * expected[*key].toDouble());
    }
};

const bool hasShapesTest = registerSuite<ShapesTest>();

} // namespace stochtrans::test

#include "shapes_test.moc"
