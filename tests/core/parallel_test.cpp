#include "core/backtest/backtest.h"
#include "core/prepare/prepare.h"
#include "core/project/locations.h"
#include "core/support/parallel.h"
#include "tests/support/networks.h"
#include "tests/support/suite.h"

#include <QTest>

#include <algorithm>
#include <atomic>
#include <chrono>
#include <stdexcept>
#include <thread>

namespace stochtrans::test {

/// Parallel work either finishes or throws. How the threads interleave changes what is tried, but never what
/// is right.
class ParallelTest : public QObject {
    Q_OBJECT

    /// Calls `work` in several pieces, beside one that throws once any of them has begun.
    static void besideAFailure(const std::function<void()>& work)
    {
        std::atomic<bool> hasBegun = false;
        const auto piece = [&](int index) {
            if (index > 0) {
                hasBegun = true;
                work();
                return;
            }
            // With one thread no other piece can begin, so the wait must end by itself.
            for (int k = 0; k < 1000 && !hasBegun; ++k)
                std::this_thread::yield();
            throw std::domain_error("The first piece.");
        };
        QVERIFY_THROWS_EXCEPTION(std::domain_error, forEachIndex(0, 4, piece));
    }

private slots:
    void nestedWorkThatReturnsIsDone()
    {
        std::atomic<int> unfinished = 0;
        for (int trial = 0; trial < 50; ++trial)
            besideAFailure([&] {
                for (int round = 0; round < 20; ++round) {
                    std::vector<int> done(8);
                    forEachIndex(0, 8, [&](int k) { done[k] = 1; });
                    unfinished += static_cast<int>(std::ranges::count(done, 0));
                }
            });
        QCOMPARE(unfinished.load(), 0);
    }

    void theEarliestFailureIsThrownOnAnyThreads()
    {
        const auto failFromThirteen = [](int outer) {
            forEachIndex(0, 5, [&](int inner) {
                if (5 * outer + inner >= 13)
                    throw InputError(std::to_string(5 * outer + inner));
            });
        };
        for (int trial = 0; trial < 30; ++trial)
            QCOMPARE(
                refusalOf([&] { withThreads(trial % 3, [&] { forEachIndex(0, 8, failFromThirteen); }); }),
                "13");
    }

    void distancesAreWholeBesideAFailure()
    {
        for (int seed = 0; seed < 10; ++seed) {
            const Project project = projectOf(locatedNetwork(8, 100, seed));
            const ProductView product = viewOf(project, 0);
            const auto isWhole = [&] {
                const Table costs = pricedCosts(product);
                for (int i = 0; i < costs.rows(); ++i)
                    for (int j = 0; j < costs.columns(); ++j)
                        if (costs(i, j) != costOf(product, i, j))
                            return false;
                return true;
            };
            std::atomic<int> broken = 0;
            besideAFailure([&] { broken += isWhole() ? 0 : 1; });
            QCOMPARE(broken.load(), 0);
            QVERIFY(isWhole()); // What was kept for the next call, too.
        }
    }

    /// Each period throws while others are still solving their products.
    void aBacktestWithoutAPlanIsRefusedAlikeOnAnyThreads()
    {
        Project project = projectOf(datedProducts(4, 2, 3, 60));
        for (ProductInput& product : project.products)
            for (Supply& supply : product.supplies)
                supply = {.stock = 40};
        for (int j = 0; j < project.consumerCount(); ++j)
            project.limits.push_back({.consumer = j, .load = 100});
        const auto refusalOn = [&](int threads) {
            return refusalOf([&] { withThreads(threads, [&] { std::ignore = runBacktest(project, 30); }); });
        };
        const QString expected = refusalOn(1);
        VERIFY_CONTAINS(expected, "There is no plan for 2021-");
        for (int trial = 0; trial < 20; ++trial)
            QCOMPARE(refusalOn(0), expected);
    }

    void aStoppedBacktestOfProductsThrowsOrIsWhole()
    {
        const Project project = projectOf(datedProducts(4, 2, 3, 40));
        const double whole = runBacktest(project, 8).meanCost(Policy::Forecast);
        int stopped = 0;
        for (int last = 1; last <= 12; ++last) {
            std::atomic<int> reports = 0;
            std::atomic<bool> stop = false;
            const Progress progress{{&stop}, [&](double) {
                                        if (++reports == last)
                                            stop = true;
                                    }};
            try {
                QCOMPARE(runBacktest(project, 8, progress).meanCost(Policy::Forecast), whole);
            } catch (const Interrupted&) {
                ++stopped;
            }
        }
        QVERIFY(stopped > 0);
    }

    void aStoppedForecastOfProductsThrowsOrIsWhole()
    {
        Project project = projectOf(datedProducts(4, 2, 12, 60));
        project.calendar.planFor = PlanFor::NextPeriod;
        const Instance whole = prepare(project);
        int stopped = 0;
        for (int trial = 0; trial < 30; ++trial) {
            // The first deadline has passed already, and the others fall in different parts of the work.
            const auto deadline = Interrupt::Clock::now() + std::chrono::microseconds(200 * trial - 1);
            try {
                const Instance found = prepare(project, {.interrupt = {.deadline = deadline}});
                for (int product = 0; product < whole.size(); ++product)
                    QVERIFY(found.terms(product).needs == whole.terms(product).needs);
            } catch (const Interrupted&) {
                ++stopped;
            }
        }
        QVERIFY(stopped > 0);
    }
};

const bool hasParallelTest = registerSuite<ParallelTest>();

} // namespace stochtrans::test

#include "parallel_test.moc"
