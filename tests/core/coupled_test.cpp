#include "core/analysis/marginal_values.h"
#include "core/analysis/plan_costs.h"
#include "core/project/plan.h"
#include "core/sampling/cost_sample.h"
#include "tests/support/networks.h"
#include "tests/support/suite.h"

#include <stochtrans/scenario_file.h>
#include <stochtrans/solve.h>

#include <QTest>

#include <algorithm>
#include <atomic>

namespace stochtrans::test {

class CoupledTest : public QObject {
    Q_OBJECT

    static Scenario withDips(const Demand& first, const Demand& second)
    {
        const Table matrix(2, 2, {2, -1, -1, 2});
        return {.suppliers = {{"Depot", 300, false}},
                .consumers = {{"A", first, 10, 2}, {"B", second, 8, 0}},
                .routes = {.cost = Table(1, 2, 2.0)},
                .correction = {matrix, matrix}};
    }

private slots:
    void coupledMethodsAgreeOnAnyThreads()
    {
        Scenario scenario = generatedNetwork(3, 5, 4, 0.8);
        scenario.solver.starts = 2;
        const Result fast = solve(scenario, {.threads = 1});
        QVERIFY(fast.plan == solve(scenario, {.threads = 2}).plan);
        QVERIFY(std::ranges::count_if(fast.plan.values(), [](double quantity) { return quantity > 0; }) <=
                3 + 5 - 1);
        scenario.solver.method = Method::FeasibleDirections;
        const Result paper = solve(scenario, {.threads = 1});
        QVERIFY(paper.expectedCost.value == solve(scenario, {.threads = 2}).expectedCost.value);
        VERIFY_NEAR(
            costDifference(Model(termsOf(scenario)), fast.plan, Model(termsOf(scenario)), paper.plan).value,
            0, 3e-4 * fast.expectedCost.value);
    }

    /// The optimum, 792.80 with a standard error of 0.14, is from an independent simulation in Python.
    void bothMethodsFindAKnownOptimumWhereTheCostJumps()
    {
        Scenario scenario = loadScenario(sourcePath("tests/data/networks/two-shops.json"));
        const Plan known(1, 2, {138.376831, 122.324793});
        for (const Method method : {Method::Surrogate, Method::FeasibleDirections}) {
            scenario.solver.method = method;
            const Result result = solve(scenario);
            QCOMPARE(result.status, Status::Converged);
            VERIFY_NEAR(result.expectedCost.value, 792.798, 2 * result.expectedCost.halfWidth() + 3 * 0.14);
            const Model model(termsOf(scenario));
            VERIFY_NEAR(costDifference(model, known, model, result.plan).value, 0, 0.2);
        }
    }

    void aStoppedRunKeepsAFeasiblePlan()
    {
        Scenario scenario = example("regional-grocer");
        scenario.solver.initialSamples = 50'000'000;
        scenario.solver.timeLimit = 0.05;
        const Result result = solve(scenario);
        QCOMPARE(result.status, Status::TimeLimit);
        QVERIFY(checkPlan(termsOf(scenario), result.plan).empty());
    }

    void aStoppedRunKeepsWholeUnits()
    {
        Scenario scenario = generatedNetwork(3, 5, 4, 0.8);
        scenario.wholeUnits = true;
        std::atomic<bool> stop = false;
        const Result result = solve(
            scenario, {.onIteration = [&](const Iteration&, const Plan&) { stop = true; }, .stop = &stop});
        QCOMPARE(result.status, Status::Stopped);
        QVERIFY(checkPlan(termsOf(scenario), result.plan).empty());
    }

    void discreteDemandFindsTheBestOfItsDips()
    {
        const Scenario scenario =
            withDips({.type = DemandType::Poisson, .mean = 8}, {.type = DemandType::Poisson, .mean = 5});
        const Result result = solve(scenario);
        QCOMPARE(result.status, Status::Converged);
        const Model model(termsOf(scenario));
        for (int first = 5; first <= 12; ++first)
            for (int second = 3; second <= 8; ++second) {
                const Moments change = sampleCostChange(model, {{}, 5000}, result.plan,
                                                        Plan(1, 2, {1.0 * first, 1.0 * second}), {});
                QVERIFY(change.mean() >= -3 * change.standardError() - 1e-9);
            }
    }

    void aFixedDemandIsMetExactlyAndSpareStockIsWorthNothing()
    {
        // With the first gap zero, the second consumer is a newsvendor: (8 / 2 - 2) / (8 / 2 + 0) gives the
        // median.
        const Scenario scenario = withDips({.type = DemandType::Fixed, .value = 50}, {.mean = 80, .sd = 20});
        const Plan plan = solve(scenario).plan;
        VERIFY_NEAR(plan(0, 0), 50, 1e-9);
        VERIFY_NEAR(plan(0, 1), 80, 0.5);
        QCOMPARE(marginalValues(Model(termsOf(scenario)), plan).stock.front().value_or(Estimate{1}).value,
                 0.0);
    }
};

const bool hasCoupledTest = registerSuite<CoupledTest>();

} // namespace stochtrans::test

#include "coupled_test.moc"
