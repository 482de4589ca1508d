#include "core/analysis/own_plan.h"
#include "core/project/fields.h"
#include "core/project/plan.h"
#include "core/solver/products/solve_products.h"
#include "core/support/parallel.h"
#include "tests/support/networks.h"
#include "tests/support/suite.h"

#include <stochtrans/solve.h>

#include <QTest>

#include <atomic>
#include <chrono>
#include <mutex>
#include <set>
#include <thread>

namespace stochtrans::test {

class RunTest : public QObject {
    Q_OBJECT

private slots:
    void aStopDuringALaterStartReturnsTheBestPlan()
    {
        for (const bool wholeUnits : {false, true}) {
            Scenario scenario = generatedNetwork(3, 8, 4, 0.8);
            scenario.wholeUnits = wholeUnits;
            const Result first = solve(scenario);
            scenario.solver.starts = 3;
            std::atomic<bool> stop = false;
            const auto stopInSecondStart = [&](const Iteration& iteration, const Plan&) {
                stop = iteration.number > std::ssize(first.iterations);
            };
            const Result result = solve(scenario, {.onIteration = stopInSecondStart, .stop = &stop});
            QCOMPARE(result.status, Status::Stopped);
            QVERIFY(result.iterations.back().cost.lower > first.expectedCost.upper);
            QVERIFY(result.plan == first.plan);
            VERIFY_NEAR(result.expectedCost.value, first.expectedCost.value,
                        2 * result.expectedCost.halfWidth());
        }
    }

    void threeStartsDrawAboutThreeTimesAsMuchAsOne()
    {
        Scenario scenario = generatedNetwork(6, 40, 1, 0.95);
        const Result one = solve(scenario);
        scenario.solver.starts = 3;
        const Result three = solve(scenario);
        QCOMPARE(three.status, Status::Converged);
        QVERIFY2(drawsOf(three) < 5 * drawsOf(one),
                 qPrintable(QString::number(drawsOf(three) / drawsOf(one))));
    }

    void aToleranceBeyondTheLargestSampleStalls()
    {
        for (const Method method : {Method::Surrogate, Method::FeasibleDirections}) {
            Scenario scenario = generatedNetwork(2, 4, 1, 0.8);
            scenario.solver = {.method = method, .tolerance = 1e-4, .maxSamples = 500};
            const Result result = solve(scenario);
            QCOMPARE(result.status, Status::Stalled);
            QCOMPARE(result.expectedCost.samples, 500);
            QVERIFY(result.iterations.size() < 500 && checkPlan(termsOf(scenario), result.plan).empty());
        }
    }

    void aCostNearZeroDoesNotAskForEndlessDraws()
    {
        // All stock is shipped, so a refund on every route moves the cost and not the plan.
        Scenario scenario = generatedNetwork(2, 4, 1, 0.8);
        const double refund = solve(scenario).expectedCost.value / totalStock(termsOf(scenario).view());
        for (double& cost : scenario.routes.cost.values())
            cost -= refund;
        const Result result = solve(scenario);
        QCOMPARE(result.status, Status::Stalled);
        QVERIFY2(drawsOf(result) < 2e6, qPrintable(QString::number(drawsOf(result))));
        QVERIFY(result.expectedCost.samples < 1'000'000);
    }

    void aRunAtItsIterationLimitIsPricedQuickly()
    {
        Scenario scenario = generatedNetwork(2, 4, 1, 0.8);
        scenario.solver = {.tolerance = 1e-5, .maxIterations = 1};
        const Result result = solve(scenario);
        QCOMPARE(result.status, Status::IterationLimit);
        QVERIFY(result.expectedCost.samples < 20'000);
    }

    void anOptimalStartSavesIterations()
    {
        for (const Method method : {Method::Surrogate, Method::FeasibleDirections}) {
            Scenario scenario = generatedNetwork(3, 8, 4, 0.8);
            scenario.solver = {.method = method, .tolerance = 0.005};
            const Result cold = solve(scenario);
            const Result warm = solve(scenario, {.start = cold.plan});
            QVERIFY(warm.iterations.front().test.statistic < cold.iterations.front().test.statistic / 2);
            QVERIFY(warm.iterations.size() < cold.iterations.size());
        }
    }

    void aRunThatEndsWhileItForecastsHasAPlanButNoCost()
    {
        for (Scenario scenario : {datedNetwork(2, 4, 60, 1), datedProducts(3, 2, 4, 60)}) {
            scenario.calendar.planFor = PlanFor::NextPeriod;
            (scenario.products.empty() ? scenario.suppliers : scenario.products[1].suppliers)[0].shipAll =
                true;
            filled(scenario, fields::minimum)(1, 2) = 5;
            scenario.limits = {{.consumer = 0, .load = 20}};
            const Instance instance = instanceOf(scenario);
            for (const Status status : {Status::Stopped, Status::TimeLimit}) {
                const std::atomic<bool> stop = status == Status::Stopped;
                scenario.solver.timeLimit = stop ? 1000 : 1e-9; // Over before any work has begun.
                const Result result = solve(scenario, {.stop = &stop});
                QCOMPARE(result.status, status);
                QVERIFY(std::isnan(result.expectedCost.value) && !result.lowerBound);
                QCOMPARE(result.products.size(), scenario.products.size());
                QVERIFY(
                    checkPlans(instance, result.products.empty() ? std::vector{result.plan} : plansOf(result))
                        .empty());
            }
        }
    }

    void aSolveWithinAJobKeepsTheJobsThreadLimit()
    {
#ifdef __SANITIZE_THREAD__
        QSKIP("This build starts plain threads, whatever the limit.");
#endif
        std::mutex mutex;
        std::set<std::thread::id> threads;
        const auto noteThreads = [&](const Iteration&, const Plan&) {
            forEachIndex(0, 16, [&](int) {
                std::this_thread::sleep_for(std::chrono::microseconds(500));
                const std::scoped_lock lock(mutex);
                threads.insert(std::this_thread::get_id());
            });
        };
        withThreads(1, [&] {
            QCOMPARE(solve(example("canneries"), {.onIteration = noteThreads}).status, Status::Converged);
        });
        QCOMPARE(threads.size(), 1);
    }
};

const bool hasRunTest = registerSuite<RunTest>();

} // namespace stochtrans::test

#include "run_test.moc"
