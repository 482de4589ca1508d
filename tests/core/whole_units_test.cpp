#include "core/analysis/information_value.h"
#include "core/analysis/marginal_values.h"
#include "core/analysis/service.h"
#include "core/random/family.h"
#include "core/solver/flow/flow_solver.h"
#include "core/solver/solve_flow.h"
#include "core/solver/whole/branch_and_bound.h"
#include "core/solver/whole/cheapest_load.h"
#include "core/solver/whole/decomposition.h"
#include "core/support/linear_algebra.h"
#include "tests/support/networks.h"
#include "tests/support/suite.h"

#include <stochtrans/solve.h>

#include <QTest>

#include <algorithm>
#include <atomic>
#include <tuple>
#include <utility>

namespace stochtrans::test {

class WholeUnitsTest : public QObject {
    Q_OBJECT

    /// The first steps of a search, for a test to take the next.
    struct Search {
        explicit Search(const Scenario& scenario) : model(termsOf(scenario)) { incumbent.offer(root.plan); }

        Model model;
        Interrupt interrupt;
        FlowOptions options;
        FlowSolution root = solveFlow(model.network(), model.ownCosts(), {});
        Incumbent incumbent{model.network(), model.ownCosts(), root, interrupt, options};
    };

private slots:
    void wholeUnitsWithYieldsAgreeWithEnumeration()
    {
        int solved = 0;
        for (int seed = 0; seed < 80; ++seed) {
            Dice dice(seed);
            Scenario scenario = generatedNetwork(2, 2, seed);
            scenario.wholeUnits = true;
            scenario.routes.yield = Table(2, 2, {dice.between(0.5, 4), 2, 0.7, dice.between(0.5, 4)});
            for (int k = 0; k < 2; ++k) {
                scenario.suppliers[k] = {scenario.suppliers[k].name, 6, dice.chance(0.3), 1};
                scenario.consumers[k].demand = families()[dice.below(11)].resembling(dice.between(4, 9), 3);
            }
            scenario.consumers[0].serviceLevel = dice.chance(0.3) ? 0.7 : 0;
            const Model model(termsOf(scenario));
            double best = unlimited;
            for (int code = 0; code < 7 * 7 * 7 * 7; ++code) {
                Plan plan(2, 2);
                for (int rest = code; double& quantity : plan.values())
                    quantity = std::exchange(rest, rest / 7) % 7;
                if (checkPlan(termsOf(scenario), plan).empty() && missedServiceLevels(model, plan).empty())
                    best = std::min(best, model.exactCost(plan).value_or(missing));
            }
            if (best == unlimited) {
                VERIFY_CONTAINS(refusalOf([&] { std::ignore = solve(scenario); }), "service level");
                continue;
            }
            ++solved;
            VERIFY_NEAR(solve(scenario).expectedCost.value, best, 1e-7 * best);
            VERIFY_NEAR(solveFlow(model.network(), model.ownCosts(), {}, {.wholeUnits = true}).lowerBound,
                        best, 1e-7 * best);
        }
        QVERIFY(solved > 60);
    }

    void theCheapestLoadAgreesWithEnumeration()
    {
        for (int seed = 0; seed < 100; ++seed) {
            Dice dice(seed);
            Scenario scenario = truckNetwork(4, 1, seed);
            scenario.consumers[0].serviceLevel = dice.chance(0.3) ? 0.9 : 0;
            std::vector<double> prices(4);
            std::vector<double> stocks(4);
            std::ranges::generate(prices, [&] { return dice.between(-300, 300); });
            std::ranges::generate(stocks, [&] { return dice.below(5); });
            const Model model(termsOf(scenario));
            const DeliveryCost& cost = model.ownCosts()[0];
            double best = unlimited;
            for (int code = 0; code < 5 * 5 * 5 * 5; ++code) {
                double paid = 0;
                double delivered = 0;
                for (int i = 0, rest = code; i < 4; ++i, rest /= 5) {
                    const double units = std::min<double>(rest % 5, stocks[i]);
                    paid += units * (scenario.routes.cost(i, 0) + prices[i]);
                    delivered += units * scenario.routes.yield(i, 0);
                }
                best = delivered >= cost.floor ? std::min(best, paid + cost(delivered)) : best;
            }
            const LoadSearch found = cheapestLoad(model.network(), 0, cost, prices, stocks);
            QCOMPARE(found.best.has_value(), best != unlimited);
            QCOMPARE(found.value, best);
            QCOMPARE(found.bound, best);
        }
    }

    /// Branch and bound alone proves these optima, and the decomposition has no part in it.
    void theDecompositionBracketsTheOptimum()
    {
        double closed = 0;
        for (int seed = 0; seed < 10; ++seed) {
            const Scenario scenario = truckNetwork(2, 4, seed);
            Search search(scenario);
            const FlowSolution proven = solveFlow(search.model.network(), search.model.ownCosts(), {},
                                                  {.wholeUnits = true, .wideGap = unlimited});
            QVERIFY(proven.relativeGap() < 1e-8);
            decompose(search.incumbent, search.root.prices.suppliers, 1e-3);
            const FlowSolution& found = search.incumbent.best();
            QVERIFY(found.lowerBound <= proven.cost * (1 + 1e-9) && found.cost >= proven.cost * (1 - 1e-9));
            closed += (found.lowerBound - search.root.cost) / (proven.cost - search.root.cost) / 10;
        }
        QVERIFY(closed > 0.8);
    }

    void trucksToManyShopsComeWithinTheTolerance()
    {
        Scenario scenario = truckNetwork(12, 120, 1);
        scenario.suppliers[0].shipAll = true;
        scenario.consumers[0].serviceLevel = 0.95;
        const Result result = solve(scenario);
        QCOMPARE(result.status, Status::Converged);
        QVERIFY(result.iterations.back().test.statistic <= result.iterations.back().test.threshold);
        QVERIFY(result.iterations.front().test.statistic > 0.02); // Rounding alone is far off.
        QVERIFY(result.lowerBound.value_or(0) >= 0.999 * exactCost(scenario, result.plan));
        QVERIFY(checkPlan(termsOf(scenario), result.plan).empty() &&
                missedServiceLevels(Model(termsOf(scenario)), result.plan).empty());

        scenario.solver.tolerance = 1e-8;
        QCOMPARE(solve(scenario).status, Status::Stalled);
        scenario.solver.maxIterations = 1;
        QCOMPARE(solve(scenario).status, Status::IterationLimit);
    }

    void aSearchNeverEndsAboveAWholeStart()
    {
        const Scenario scenario = truckNetwork(12, 120, 2);
        const Model model(termsOf(scenario));
        const Result good = solve(scenario);
        const FlowOptions hasty{.wholeUnits = true, .start = &good.plan, .effort = WholeEffort::Rounding};
        QVERIFY(solveFlow(model.network(), model.ownCosts(), {}, hasty).cost <= good.expectedCost.value);
    }

    void aCoupledRunAnswersForItsWholeUnitsToo()
    {
        for (const double coupling : {1e-6, -1e-6}) {
            Scenario scenario = truckNetwork(8, 24, 3);
            for (Consumer& consumer : scenario.consumers)
                consumer.demand = {.type = DemandType::Fixed, .value = consumer.demand.mean};
            scenario.solver.tolerance = 1e-5;
            QCOMPARE(solve(scenario).status, Status::Stalled);
            scenario.correction.shortage = uniformMatrix(24, coupling);
            QCOMPARE(solve(scenario).status, Status::Stalled);
        }
    }

    void aStopBeforeAnyWholePlanIsSaidPlainly()
    {
        // One truck cannot serve both shops, though half a truck would serve each.
        const Demand ten{.type = DemandType::Fixed, .value = 10};
        const Scenario scenario{.suppliers = {{"S", 1}},
                                .consumers = {{"A", ten, 5, 1, 1}, {"B", ten, 5, 1, 1}},
                                .routes = {.cost = Table(1, 2, 1.0), .yield = Table(1, 2, 30.0)},
                                .wholeUnits = true};
        const std::atomic<bool> stop = true;
        VERIFY_CONTAINS(refusalOf([&] { std::ignore = solve(scenario, {.stop = &stop}); }), "ended before");
        VERIFY_CONTAINS(refusalOf([&] { std::ignore = solve(scenario); }), "the nearest is 10 short");
    }

    void perfectInformationInWholeTrucksHasAClosedForm()
    {
        // Trucks of 30 at 60 each. Knowing that demand is 40 or 80, one sends one or three, and pays 50 or 10
        // more.
        const Demand demand{.type = DemandType::Discrete, .values = {40, 80}, .probabilities = {0.5, 0.5}};
        const Scenario scenario{.suppliers = {{"S", 9, false}},
                                .consumers = {{"C", demand, 5, 1}},
                                .routes = {.cost = Table(1, 1, 60.0), .yield = Table(1, 1, 30.0)},
                                .wholeUnits = true};
        const Estimate known = valueOfInformation(Model(termsOf(scenario)), {solve(scenario).plan})
                                   .perfectInformationCost.value_or(Estimate());
        QVERIFY(known.isExact());
        VERIFY_NEAR(known.value, (60 + 50 + 180 + 10) / 2.0, 1e-9);
    }

    void aNumericalFailureProvesNothing()
    {
        const Scenario scenario = truckNetwork(2, 4, 1);
        Search failing(scenario);
        branchAndBound(failing.incumbent, failing.root, 100,
                       [](const Branch&) -> FlowSolution { throw NoPlanFound("Round-off."); });
        QCOMPARE(failing.incumbent.best().lowerBound, failing.root.lowerBound);
        QVERIFY(!failing.incumbent.isWithin(1e-3));

        Search empty(scenario);
        branchAndBound(empty.incumbent, empty.root, 100,
                       [](const Branch&) -> FlowSolution { throw NoPlan("Proven."); });
        QCOMPARE(empty.incumbent.best().lowerBound, empty.incumbent.best().cost);
    }

    void theSearchCanBeStoppedWhereverItIsUsed()
    {
        Scenario scenario = truckNetwork(3, 8, 1);
        std::atomic<bool> stop = true;
        const Result result = solve(scenario, {.stop = &stop});
        QCOMPARE(result.status, Status::Stopped);
        QVERIFY(result.iterations.size() == 1 && checkPlan(termsOf(scenario), result.plan).empty());

        // The last report comes before the last supplier's search, which alone can then heed the stop.
        stop = false;
        const Progress progress{{&stop}, [&](double share) { stop = share > 0.6; }};
        QVERIFY_THROWS_EXCEPTION(
            Interrupted, std::ignore = marginalValues(Model(termsOf(scenario)), result.plan, progress));
    }
};

const bool hasWholeUnitsTest = registerSuite<WholeUnitsTest>();

} // namespace stochtrans::test

#include "whole_units_test.moc"
