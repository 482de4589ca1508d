#include "core/analysis/plan_costs.h"
#include "tests/support/networks.h"
#include "tests/support/suite.h"

#include <stochtrans/scenario_file.h>
#include <stochtrans/solve.h>

#include <QTest>

namespace stochtrans::test {

/// Each network needs one or two of the safeguards in the step rules. Without them a run takes several times
/// the iterations or draws that are allowed here, or the two methods no longer agree.
class HardNetworksTest : public QObject {
    Q_OBJECT

private slots:
    void bothMethodsGetThere_data()
    {
        QTest::addColumn<double>("surrogateDraws");
        QTest::addColumn<Status>("paperStatus");
        QTest::addColumn<int>("paperIterations");
        // The stiffness of a step by curvature, and of a stand-in.
        QTest::newRow("overshooting") << 60e3 << Status::Converged << 40;
        // The ramp where a density ends; the curvature that no sample shows.
        QTest::newRow("swinging") << 1500e3 << Status::Converged << 60;
        // The hand-over; larger samples in a long run; stalling among dips.
        QTest::newRow("dips") << 80e3 << Status::Stalled << 250;
        // The reach of a step; settling only as finely as the blur allows.
        QTest::newRow("kinks") << 15e3 << Status::Converged << 120;
        // No stiffening under a blur; less noise with a short reach; growth while dragging.
        QTest::newRow("counts") << 200e3 << Status::Converged << 40;
        // A curvature for each consumer.
        QTest::newRow("uneven-curvature") << 0.0 << Status::Converged << 30;
    }

    void bothMethodsGetThere()
    {
        QFETCH(double, surrogateDraws);
        QFETCH(Status, paperStatus);
        QFETCH(int, paperIterations);
        Scenario scenario =
            loadScenario(sourcePath("tests/data/networks/" + std::string(QTest::currentDataTag()) + ".json"));
        const Result fast = solve(scenario);
        QCOMPARE(fast.status, Status::Converged);
        QVERIFY(drawsOf(fast) <= surrogateDraws);

        scenario.solver = {
            .method = Method::FeasibleDirections, .tolerance = 0.003, .maxIterations = paperIterations};
        const Result paper = solve(scenario);
        QCOMPARE(paper.status, paperStatus);
        const Model model(termsOf(scenario));
        // No slope shows a dip, so only the surrogate method's search of the neighbours can gain from one.
        const double unseenShare = model.hasDips() ? 0.002 : 0;
        VERIFY_NEAR(costDifference(model, fast.plan, model, paper.plan).value / fast.expectedCost.value,
                    unseenShare, 0.003);
    }

    void strongLinksConvergeByBothMethods()
    {
        for (const StrongLinks kind :
             {StrongLinks::OneGroup, StrongLinks::GroupsOfTen, StrongLinks::Fading}) {
            Scenario scenario = stronglyLinked(4, 50, 1, kind);
            const Result fast = solve(scenario);
            QCOMPARE(fast.status, Status::Converged);
            // There are many local optima, so the second method is asked whether this is one.
            scenario.solver.method = Method::FeasibleDirections;
            const Model model(termsOf(scenario));
            QVERIFY(
                costDifference(model, solve(scenario, {.start = fast.plan}).plan, model, fast.plan).value <
                1e-3 * fast.expectedCost.value);
            const Result paper = solve(scenario);
            QVERIFY(paper.status == Status::Converged && paper.iterations.back().step == StepRule::Curvature);
        }
    }
};

const bool hasHardNetworksTest = registerSuite<HardNetworksTest>();

} // namespace stochtrans::test

#include "hard_networks_test.moc"
