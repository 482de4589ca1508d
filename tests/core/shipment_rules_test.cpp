#include "core/analysis/information_value.h"
#include "core/analysis/lock_costs.h"
#include "core/analysis/marginal_values.h"
#include "core/analysis/plan_costs.h"
#include "core/analysis/risk.h"
#include "core/analysis/service.h"
#include "core/backtest/backtest.h"
#include "core/presentation/backtest_report.h"
#include "core/project/fields.h"
#include "core/solver/products/solve_products.h"
#include "core/validation/validate.h"
#include "tests/support/networks.h"
#include "tests/support/suite.h"

#include <QTest>

#include <tuple>

namespace stochtrans::test {

class ShipmentRulesTest : public QObject {
    Q_OBJECT

    /// Demand is uniform on (0, 200), and a unit costs 2 to send, 6 if it is short and 2 if it is over. With
    /// q in the shop, the gaps cost 6 (200 - q)^2 / 400 + 2 q^2 / 400, and the best q is 100.
    static Scenario shop()
    {
        return {.suppliers = {{"Mill", 300, false}},
                .consumers = {{"Shop", {.type = DemandType::Uniform, .max = 200}, 6, 2}},
                .routes = {Table(1, 1, 2.0)}};
    }

    static double gapCost(double held) { return (6 * std::pow(200 - held, 2) + 2 * held * held) / 400; }

    static QString refusalToSolve(const Scenario& scenario)
    {
        return refusalOf([&] { std::ignore = solve(scenario); });
    }

private slots:
    void stockOnHandMeetsDemandFirst()
    {
        Scenario scenario = shop();
        scenario.consumers[0].onHand = 30;
        const Result result = solve(scenario);
        VERIFY_NEAR(result.plan(0, 0), 70, 0.01);
        VERIFY_NEAR(result.expectedCost.value, 140 + gapCost(100), 1e-6);

        const Model model(termsOf(scenario));
        const Plan plan(1, 1, 70.0);
        VERIFY_NEAR(serviceOf(model, plan).fillRate, 0.75, 1e-12);
        const ConsumerRisk risk = assessRisk(model, plan, 20'000).consumers[0];
        QCOMPARE(risk.delivered, 70);
        VERIFY_NEAR(risk.fillRate.value, 0.75, 0.01);
        VERIFY_NEAR(risk.surplus.value, 25, 1);
        // Knowing demand d, one sends d - 30 at 2, or has 30 - d left at 2.
        VERIFY_NEAR(valueOfInformation(model, {plan}).perfectInformationCost.value_or(Estimate()).value,
                    (170.0 * 170 + 30 * 30) / 200, 3);

        scenario.consumers[0].onHand = 150;
        QCOMPARE(solve(scenario).plan(0, 0), 0);
        scenario.consumers[0].serviceLevel = 0.9;
        VERIFY_NEAR(solve(scenario).plan(0, 0), 30, 1e-9);
    }

    /// Stock on hand is the same as that much less demand, and a minimum the same as a shipment sent in
    /// advance.
    void everyMethodCountsStockOnHandAndMinimums()
    {
        for (const double coupling : {0.0, 0.3}) {
            Scenario scenario = generatedNetwork(3, 6, 4, coupling);
            scenario.solver.tolerance = 0.003;
            Scenario shifted = scenario;
            for (int j = 0; j < 6; j += 2)
                shifted.consumers[j].demand.mean -= scenario.consumers[j].onHand = 10 + j;
            const auto dearest = static_cast<int>(std::ranges::max_element(scenario.routes.cost.row(0)) -
                                                  scenario.routes.cost.row(0).begin());
            filled(scenario, fields::minimum)(0, dearest) = 25;
            shifted.suppliers[0].stock -= 25;
            shifted.consumers[dearest].demand.mean -= 25;
            const double expected = solve(shifted).expectedCost.value + 25 * scenario.routes.cost(0, dearest);
            for (const Method method : {Method::Surrogate, Method::FeasibleDirections}) {
                scenario.solver.method = method;
                const Result result = solve(scenario);
                QVERIFY(checkPlan(termsOf(scenario), result.plan).empty());
                VERIFY_NEAR(result.expectedCost.value, expected, 0.01 * expected);
            }
        }
    }

    void packsGiveTheBestMultiple()
    {
        for (const double pack : {0.3, 7.0, 24.0, 45.0, 400.0})
            for (const double onHand : {0.0, 12.5}) {
                Scenario scenario = shop();
                scenario.pack = pack;
                scenario.consumers[0].onHand = onHand;
                double best = unlimited;
                for (int packs = 0; onHand + packs * pack <= 200; ++packs)
                    best = std::min(best, 2 * packs * pack + gapCost(onHand + packs * pack));
                const Result result = solve(scenario);
                VERIFY_NEAR(result.expectedCost.value, best, 1e-9);
                VERIFY_NEAR(result.lowerBound.value_or(0), best, 1e-6);
                QVERIFY(checkPlan(termsOf(scenario), result.plan).empty());
            }
    }

    void coupledPlansAndTrucksKeepToPacks()
    {
        Scenario coupled = generatedNetwork(2, 5, 3, 0.3);
        for (Supplier& supplier : coupled.suppliers)
            supplier.shipAll = false;
        for (Scenario scenario : {coupled, truckNetwork(2, 5, 3)}) {
            scenario.pack = scenario.routes.yield.empty() ? 12 : 2;
            scenario.consumers[1].onHand = 9;
            filled(scenario, fields::minimum)(1, 0) = 1;
            QVERIFY(checkPlan(termsOf(scenario), solve(scenario).plan).empty());
        }
    }

    void metDemandIsRoundedUpToPacks()
    {
        Scenario scenario = shop();
        scenario.meetDemand = true;
        scenario.consumers[0].demand = {.type = DemandType::Fixed, .value = 50};
        scenario.consumers[0].onHand = 11;
        QCOMPARE(solve(scenario).plan(0, 0), 39);
        scenario.pack = 12;
        QCOMPARE(solve(scenario).plan(0, 0), 48);
        filled(scenario, fields::minimum)(0, 0) = 61;
        QCOMPARE(solve(scenario).plan(0, 0), 72);
    }

    void aLockCostsWhatFreeingItSaves()
    {
        Scenario scenario = shop();
        filled(scenario, fields::capacity)(0, 0) = 90;
        lockRoute(scenario, 0, 0, 60);
        const Instance instance = instanceOf(scenario);
        const Result result = solve(instance);
        QCOMPARE(result.plan(0, 0), 60);
        VERIFY_NEAR(lockCosts(instance, result, 0).total.value, 120 + gapCost(60) - 180 - gapCost(90), 1e-6);
        lockRoute(scenario, 0, 0, std::nullopt);
        QVERIFY(scenario.routes.locked.empty());
        QCOMPARE(solve(scenario).plan(0, 0), 90);

        filled(scenario, fields::minimum)(0, 0) = 90;
        QVERIFY(isLocked(termsOf(scenario).view(), 0, 0));
        lockRoute(scenario, 0, 0, std::nullopt);
        QVERIFY(!isLocked(termsOf(scenario).view(), 0, 0));
    }

    void aLockTakesThePlaceOfItsMinimum()
    {
        Scenario scenario = shop();
        filled(scenario, fields::minimum)(0, 0) = 50;
        lockRoute(scenario, 0, 0, 20);
        QVERIFY(!hasErrors(validate(scenario)));
        const Result result = solve(scenario);
        QCOMPARE(result.plan(0, 0), 20);
        VERIFY_NEAR(result.expectedCost.value, 40 + gapCost(20), 1e-9);
        QVERIFY(checkPlan(termsOf(scenario), result.plan).empty());
        scenario.routes.minimum(0, 0) = 150;
        lockRoute(scenario, 0, 0, std::nullopt);
        QCOMPARE(solve(scenario).plan(0, 0), 150);
    }

    void aMinimumHasItsPrice()
    {
        Scenario scenario = shop();
        filled(scenario, fields::minimum)(0, 0) = 150;
        const MarginalValues values = marginalValues(Model(termsOf(scenario)), solve(scenario).plan);
        QCOMPARE(values.minimums.size(), 1);
        VERIFY_NEAR(values.minimums[0].value.value, 2 + 8 * 0.75 - 6, 1e-4);
    }

    void anImpossibleMinimumIsNamedWithItsAmount()
    {
        Scenario scenario = shop();
        filled(scenario, fields::minimum)(0, 0) = 340;
        VERIFY_CONTAINS(refusalToSolve(scenario),
                        "\"Mill\" (row 1): the minimums and locks of its routes need 340, which is 40 more");
        scenario.routes.minimum(0, 0) = 50;
        filled(scenario, fields::capacity)(0, 0) = 45;
        VERIFY_CONTAINS(refusalToSolve(scenario), "to \"Shop\": it must carry 50, which is 5 more");
        scenario.routes.capacity(0, 0) = 55;
        scenario.pack = 12;
        VERIFY_CONTAINS(refusalToSolve(scenario), "cannot be sent in packs of 12. The nearest are 48 and 60");
        scenario.routes.minimum = {};
        scenario.consumers[0].onHand = 10;
        scenario.consumers[0].serviceLevel = 0.5;
        VERIFY_CONTAINS(refusalToSolve(scenario),
                        "needs 106, but stocks, routes and the other service levels leave it 58");
    }

    void aBacktestLeavesOutWhatBelongsToOneDay()
    {
        Scenario scenario = datedNetwork(2, 4, 60, 1);
        const double plain = runBacktest(projectOf(scenario), 5).meanCost(Policy::Forecast);
        scenario.consumers[2].onHand = 40;
        lockRoute(scenario, 0, 1, 3);
        const Backtest backtest = runBacktest(projectOf(scenario), 5);
        QCOMPARE(backtest.meanCost(Policy::Forecast), plain);
        VERIFY_CONTAINS(coverageSentence(projectOf(scenario), backtest),
                        "leaves out stock on hand and locked shipments");
    }
};

const bool hasShipmentRulesTest = registerSuite<ShipmentRulesTest>();

} // namespace stochtrans::test

#include "shipment_rules_test.moc"
