#include "core/io/files.h"
#include "core/presentation/qt_text.h"
#include "core/project/size_caps.h"
#include "core/validation/support.h"
#include "core/validation/validate.h"
#include "tests/support/networks.h"
#include "tests/support/reference_lp.h"
#include "tests/support/suite.h"

#include <QRegularExpression>
#include <QTest>

#include <algorithm>

namespace stochtrans::test {

/// What cannot be combined is known before any solving, from one table.
class CombinationsTest : public QObject {
    Q_OBJECT

    static QString errorsOf(const Scenario& scenario)
    {
        return refusalOf([&] { throwErrors(validate(scenario)); });
    }

private slots:
    void theManualHasEachRestriction()
    {
        const QString page = toQt(readBytes(toQt(sourcePath("docs/combinations.md"))));
        const QStringList lines = page.split(u'\n');
        // Each table has a heading and a rule above its rows.
        const QStringList rows = lines.filter(QRegularExpression(R"(^\|)"));
        QCOMPARE(rows.size() - 2 * rows.filter(QRegularExpression("^[-|: ]+$")).size(),
                 std::ssize(restrictions()));
        for (const Restriction& restriction : restrictions())
            QVERIFY2(rows.filter(toQt(restriction.reason)).size() >=
                         std::ranges::count(restrictions(), restriction.reason, &Restriction::reason),
                     qPrintable(toQt(restriction.reason)));
    }

    void validationKnowsWhatThePapersMethodCannotDo()
    {
        const auto with = [](const std::function<void(Scenario&)>& change) {
            Scenario scenario = generatedNetwork(2, 3, 1);
            for (Supplier& supplier : scenario.suppliers)
                supplier = {supplier.name, 1000, false};
            change(scenario);
            return scenario;
        };
        for (const auto& [feature, given] :
             {std::pair(Feature::Packs, with([](Scenario& s) { s.pack = 6; })),
              {Feature::Packs, with([](Scenario& s) { s.wholeUnits = true; })},
              {Feature::ServiceLevels, with([](Scenario& s) { s.consumers[1].serviceLevel = 0.9; })},
              {Feature::Limits, with([](Scenario& s) {
                   s.limits = {{0, 0, 10}};
               })},
              {Feature::ManyConsumers, generatedNetwork(1, caps::coupledConsumers + 1, 1)}}) {
            Scenario scenario = given;
            QCOMPARE(errorsOf(scenario), "");
            scenario.solver.method = Method::FeasibleDirections;
            VERIFY_CONTAINS(errorsOf(scenario), toQt(reasonOf(Job::FeasibleDirections, feature)));
            QCOMPARE(refusalOf([&] { std::ignore = solve(scenario); }), errorsOf(scenario));
        }
    }

    void whatPassesIsSolvedOrHasNoPlan()
    {
        int solved = 0;
        int impossible = 0;
        for (int seed = 0; seed < 120; ++seed) {
            Scenario scenario = seed % 3 == 0 ? awkwardProducts(seed) : awkwardNetwork(seed);
            scenario.wholeUnits = seed % 5 == 0;
            for (const Method method : {Method::Surrogate, Method::FeasibleDirections}) {
                scenario.solver = {.method = method, .maxIterations = 2, .maxSamples = 200};
                if (hasErrors(validate(scenario)))
                    continue;
                const QString refusal = refusalOf([&] { std::ignore = solve(scenario); });
                QVERIFY2(refusal.isEmpty() || (refusal.contains("no plan", Qt::CaseInsensitive) &&
                                               !referenceOptimum(scenario)),
                         qPrintable(QString::number(seed) + ": " + refusal));
                ++(refusal.isEmpty() ? solved : impossible);
            }
        }
        QVERIFY(solved > 60 && impossible > 5);
    }
};

const bool hasCombinationsTest = registerSuite<CombinationsTest>();

} // namespace stochtrans::test

#include "combinations_test.moc"
