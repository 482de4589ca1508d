#include "core/model/model.h"
#include "core/random/family.h"
#include "core/solver/flow/dual_bound.h"
#include "core/solver/flow/flow_solver.h"
#include "core/solver/joint_flows.h"
#include "core/solver/solve_flow.h"
#include "core/validation/validate.h"
#include "tests/support/networks.h"
#include "tests/support/reference_lp.h"
#include "tests/support/suite.h"

#include <stochtrans/solve.h>

#include <QTest>

#include <algorithm>
#include <cmath>
#include <functional>

namespace stochtrans::test {

class FlowTest : public QObject {
    Q_OBJECT

    /// Calls `check` with each of the first awkward networks that has a plan, and with its optimum.
    static void forFeasibleNetworks(const std::function<void(const Scenario&, double)>& check)
    {
        int feasible = 0;
        for (int seed = 0; seed < 200 && !QTest::currentTestFailed(); ++seed) {
            const Scenario scenario = awkwardNetwork(seed);
            if (const auto optimum = referenceOptimum(scenario)) {
                check(scenario, *optimum);
                ++feasible;
            }
        }
        QVERIFY(QTest::currentTestFailed() || feasible > 100);
    }

    static FlowSolution optimumOf(const Scenario& scenario, const FlowOptions& options = {})
    {
        const Model model(termsOf(scenario));
        return solveFlow(model.network(), model.ownCosts(), {}, options);
    }

private slots:
    void theBoundMeetsTheOptimumAndNeverPassesIt()
    {
        forFeasibleNetworks([](const Scenario& scenario, double optimum) {
            const double roundOff = 1e-7 * (1 + std::abs(optimum));
            VERIFY_NEAR(optimumOf(scenario).lowerBound, optimum, roundOff);
            const Model model(termsOf(scenario));
            std::vector<CostCurve> curves;
            for (const DeliveryCost& cost : model.ownCosts())
                curves.emplace_back(cost, false);
            Dice dice(1);
            Prices prices = optimumOf(scenario).prices;
            for (int trial = 0; trial < 10; ++trial) {
                for (int i = 0; i < scenario.supplierCount(); ++i)
                    prices.suppliers[i] = std::max(prices.suppliers[i] + dice.between(-1, 1),
                                                   model.network().supplier(i).leastPrice());
                for (double& price : prices.consumers)
                    price += dice.between(-1, 1);
                QVERIFY(DualBound(model.network(), false)(curves, prices) <= optimum + roundOff);
            }
        });
    }

    /// The optimum is convex in a stock, so a dual price lies between the savings of a unit more and a unit
    /// less.
    void dualPricesAreSlopesOfTheOptimum()
    {
        forFeasibleNetworks([](const Scenario& scenario, double optimum) {
            const Prices prices = optimumOf(scenario, {.exactPrices = true}).prices;
            for (int i = 0; i < scenario.supplierCount(); ++i)
                for (const double change : {-0.5, 0.5}) {
                    Scenario changed = scenario;
                    changed.suppliers[i].stock += change;
                    QVERIFY(referenceOptimum(changed).value_or(unlimited) >=
                            optimum - change * prices.suppliers[i] - 1e-6);
                }
        });
    }

    void aConsumersPriceIsTheSlopeOfItsCost()
    {
        const Scenario scenario = generatedNetwork(4, 12, 1);
        const FlowSolution solution = optimumOf(scenario, {.gap = 1e-12});
        const std::vector<double> delivered = deliveries(termsOf(scenario).view(), solution.plan);
        for (int j = 0; j < scenario.consumerCount(); ++j) {
            const Consumer& own = scenario.consumers[j];
            const double shortChance =
                std::erfc((delivered[j] - own.demand.mean) / own.demand.sd / std::sqrt(2.0)) / 2;
            VERIFY_NEAR(solution.prices.consumers[j],
                        own.shortagePenalty * shortChance - own.surplusPenalty * (1 - shortChance), 1e-3);
        }
    }

    void anyStartLeadsToTheOptimum()
    {
        forFeasibleNetworks([](const Scenario& scenario, double optimum) {
            Dice dice(2);
            Plan wild(scenario.supplierCount(), scenario.consumerCount());
            std::ranges::generate(wild.values(),
                                  [&] { return dice.chance(0.1) ? missing : dice.between(-20, 60); });
            for (const Plan& start : {wild, Plan(1, 40, 1.0), optimumOf(scenario).plan}) {
                const Result result = solve(scenario, {.start = start});
                VERIFY_NEAR(result.expectedCost.value, optimum, 1e-7 * (1 + std::abs(optimum)));
                QVERIFY(checkPlan(termsOf(scenario), result.plan).empty());
            }
        });
    }

    void aWarmStartKeepsItsChoiceAmongEqualPlans()
    {
        const Demand ten{.type = DemandType::Fixed, .value = 10};
        const Scenario scenario{.suppliers = {{"A", 10}, {"B", 10}},
                                .consumers = {{"C", ten, 5, 1}, {"D", ten, 5, 1}},
                                .routes = {.cost = Table(2, 2, 1.0)}};
        for (const Plan& start : {Plan(2, 2, {10, 0, 0, 10}), Plan(2, 2, {0, 10, 10, 0})})
            QVERIFY(solve(scenario, {.start = start}).plan == start);
    }

    void reroutingKeepsTheDeliveriesAndSavesFreight()
    {
        const Scenario scenario{.suppliers = {{"A", 10}, {"B", 10}},
                                .consumers = {{"C"}, {"D"}},
                                .routes = {.cost = Table(2, 2, {1, 3, 4, 1})}};
        const Model model(termsOf(scenario));
        QVERIFY(JointFlows(model).rerouted({Plan(2, 2, {2, 8, 4, 6})}, {}).front() ==
                Plan(2, 2, {6, 4, 0, 10}));
    }

    void theGapClosesWhenGridsDifferInScale()
    {
        int solved = 0;
        for (int seed = 0; seed < 300; ++seed) {
            Scenario scenario = awkwardNetwork(seed);
            Dice dice(seed);
            for (Consumer& consumer : scenario.consumers) {
                const double mean = dice.between(5, 60);
                consumer.demand =
                    families()[dice.below(10)].resembling(mean, mean * (dice.chance(0.5) ? 2 : 0.05));
            }
            if (hasErrors(validate(scenario)))
                continue;
            try {
                const FlowSolution solution = optimumOf(scenario);
                VERIFY_NEAR(solution.lowerBound, solution.cost, 1e-7 * (1 + std::abs(solution.cost)));
                ++solved;
            } catch (const NoPlan&) {
                continue;
            }
        }
        QVERIFY(solved > 150);
    }

    void aHeavyTailBesideANarrowDemandIsProven()
    {
        Scenario scenario = generatedNetwork(2, 2, 1);
        scenario.consumers[0].demand = {.type = DemandType::Weibull, .shape = 0.14, .scale = 44};
        const FlowSolution solution = optimumOf(scenario);
        VERIFY_NEAR(solution.lowerBound, solution.cost, 1e-8 * solution.cost);
    }
};

const bool hasFlowTest = registerSuite<FlowTest>();

} // namespace stochtrans::test

#include "flow_test.moc"
