#include "core/project/plan.h"
#include "core/random/family.h"
#include "core/random/special_functions.h"
#include "tests/support/networks.h"
#include "tests/support/reference_lp.h"
#include "tests/support/suite.h"

#include <stochtrans/solve.h>

#include <QTest>

#include <algorithm>
#include <array>
#include <cmath>
#include <tuple>
#include <utility>

namespace stochtrans::test {

class SolverTest : public QObject {
    Q_OBJECT

    /// The optimum of the canneries, computed with HiGHS.
    static constexpr double canneries = 204.984213258;

    static Scenario scaled(Scenario scenario, double money, double quantity)
    {
        for (Supplier& supplier : scenario.suppliers)
            supplier.stock *= quantity;
        for (Consumer& own : scenario.consumers)
            own = {own.name,
                   {.mean = own.demand.mean * quantity, .sd = own.demand.sd * quantity},
                   own.shortagePenalty * money,
                   own.surplusPenalty * money};
        for (Table* table : {&scenario.routes.cost, &scenario.routes.costSd})
            for (double& cost : table->values())
                cost *= money;
        return scenario;
    }

private slots:
    void aircraftGivesThePublishedOptimum()
    {
        VERIFY_NEAR(solve(example("aircraft")).expectedCost.value, 1566.042189, 1e-6);
    }

    void exactSolverAgreesWithClp()
    {
        int feasible = 0;
        for (int seed = 0; seed < 600; ++seed) {
            const Scenario scenario = awkwardNetwork(seed);
            const auto expected = referenceOptimum(scenario);
            if (!expected) {
                QVERIFY(!refusalOf([&] { std::ignore = solve(scenario); }).isEmpty());
                continue;
            }
            ++feasible;
            const Result result = solve(scenario);
            QCOMPARE(result.status, Status::Converged);
            VERIFY_NEAR(result.expectedCost.value, *expected, 1e-6 * (1 + std::abs(*expected)));
            QVERIFY(checkPlan(termsOf(scenario), result.plan).empty());
        }
        QVERIFY(feasible > 300 && feasible < 550);
    }

    void thePapersMethodSettlesOnDiscreteDemand()
    {
        for (int seed = 0; seed < 8; ++seed) {
            Scenario scenario = generatedNetwork(2, 4, seed);
            Dice dice(seed);
            for (Consumer& consumer : scenario.consumers)
                consumer.demand =
                    familyOf(std::array{DemandType::Fixed, DemandType::Discrete, DemandType::Normal}.at(
                                 dice.below(3)))
                        .resembling(consumer.demand.mean, consumer.demand.sd);
            const double optimum = solve(scenario).lowerBound.value_or(0);
            scenario.solver = {
                .method = Method::FeasibleDirections, .tolerance = 0.003, .maxIterations = 200};
            const Result result = solve(scenario);
            QCOMPARE(result.status, Status::Converged);
            VERIFY_NEAR(exactCost(scenario, result.plan), optimum, 1e-3 * optimum);
        }
    }

    void unitsDoNotMatter()
    {
        for (const Method method : {Method::Surrogate, Method::FeasibleDirections})
            for (const auto& [money, quantity] :
                 {std::pair(1.0, 1.0), {1e6, 1}, {1e-3, 1}, {1, 1e6}, {1, 1e-3}}) {
                Scenario scenario = scaled(example("canneries"), money, quantity);
                scenario.solver.method = method;
                const Result result = solve(scenario);
                QCOMPARE(result.status, Status::Converged);
                VERIFY_NEAR(exactCost(scenario, result.plan) / (money * quantity), canneries,
                            (method == Method::Surrogate ? 1e-8 : 1e-4) * canneries);
            }
    }

    void zeroVarianceZeroStockAndOneByOne()
    {
        for (const Method method : {Method::Surrogate, Method::FeasibleDirections})
            for (const auto& [stock, sd, expected] : {std::tuple(200.0, 0.0, 200.0),
                                                      {0.0, 0.0, 600.0},
                                                      {200.0, 10.0, 200 + 80 * math::normalDensity(0)}}) {
                // The critical ratio (6 - 2) / (6 + 2) is one half, so the mean is the best delivery.
                const Scenario scenario{.suppliers = {{"S", stock, false}},
                                        .consumers = {{"C", {.mean = 100, .sd = sd}, 6, 2}},
                                        .routes = {.cost = Table(1, 1, 2.0)},
                                        .solver = {.method = method}};
                const Result result = solve(scenario);
                QCOMPARE(result.status, Status::Converged);
                VERIFY_NEAR(exactCost(scenario, result.plan), expected, 1e-3 * expected);
            }
    }

    void wholeUnitsGiveTheIntegerOptimum()
    {
        Scenario scenario = scaled(example("canneries"), 1, 0.02);
        scenario.wholeUnits = true;
        double best = unlimited;
        for (int code = 0; code < 8 * 8 * 13 * 13; ++code) {
            const std::array<int, 4> x{code % 8, code / 8 % 8, code / 64 % 13, code / 64 / 13};
            const Plan plan(
                2, 3,
                {1.0 * x[0], 1.0 * x[1], 7.0 - x[0] - x[1], 1.0 * x[2], 1.0 * x[3], 12.0 - x[2] - x[3]});
            best = std::ranges::min(plan.values()) >= 0 ? std::min(best, exactCost(scenario, plan)) : best;
        }
        VERIFY_NEAR(solve(scenario).expectedCost.value, best, 1e-12);
        Scenario aircraft = example("aircraft");
        aircraft.wholeUnits = true;
        QVERIFY(checkPlan(termsOf(aircraft), solve(aircraft).plan).empty());
    }

    void anImpossibleServiceLevelIsNamedWithItsShortfall()
    {
        Scenario scenario = example("pop-up-shop");
        scenario.suppliers[0].stock = 390;
        scenario.consumers[0].serviceLevel = 0.9;
        const QString refusal = refusalOf([&] { std::ignore = solve(scenario); });
        VERIFY_CONTAINS(refusal, "\"Shop\"");
        VERIFY_CONTAINS(refusal, "10 too little");
        scenario.solver.method = Method::FeasibleDirections;
        VERIFY_CONTAINS(refusalOf([&] { std::ignore = solve(scenario); }), "surrogate");
    }
};

const bool hasSolverTest = registerSuite<SolverTest>();

} // namespace stochtrans::test

#include "solver_test.moc"
