#include "core/analysis/information_value.h"
#include "core/analysis/marginal_values.h"
#include "core/analysis/service.h"
#include "core/presentation/qt_text.h"
#include "core/presentation/sentences.h"
#include "tests/support/networks.h"
#include "tests/support/reference_lp.h"
#include "tests/support/suite.h"

#include <stochtrans/scenario_file.h>

#include <QTest>

#include <tuple>

namespace stochtrans::test {

class MeetDemandTest : public QObject {
    Q_OBJECT

    /// Dantzig's canneries at their mean demands, whose published optimum is 153.675.
    static Scenario dantzig()
    {
        Scenario scenario = example("canneries");
        scenario.meetDemand = true;
        for (Consumer& own : scenario.consumers)
            own = {own.name, {.type = DemandType::Fixed, .value = own.demand.mean}, missing, missing};
        return scenario;
    }

private slots:
    void theTextbookProblemNeedsNoPenalties()
    {
        for (const Method method : {Method::Surrogate, Method::FeasibleDirections}) {
            Scenario scenario = dantzig();
            scenario.solver.method = method;
            const std::string text = formatScenario(scenario);
            QVERIFY(!toQt(text).contains("penalty"));
            const Result result = solve(parseScenario(text));
            QCOMPARE(result.status, Status::Converged);
            VERIFY_NEAR(result.expectedCost.value, 153.675, 1e-9);
            VERIFY_NEAR(result.lowerBound.value_or(0), 153.675, 1e-9);
            QVERIFY(unmetDemand(scenario, result.plan).empty());
        }
    }

    void whoGoesShortIsNamed()
    {
        Scenario scenario = dantzig();
        scenario.suppliers[1].stock = 500;
        const Result result = solve(scenario);
        // New York is the dearest from both canneries, at 0.225.
        VERIFY_NEAR(result.expectedCost.value, 153.675 - 50 * 0.225, 1e-9);
        VERIFY_CONTAINS(explain(scenario, result), "New York gets 275 of 325");
        const Model model(scenario);
        VERIFY_NEAR(valueOfInformation(model, result.plan, {}).vss.value, 0, 1e-9);
        QCOMPARE(marginalValues(model, result.plan, {}).stock.size(), 2);
    }

    /// Clp gets the same wish through penalties that outweigh all freight.
    void theMostIsDeliveredAtLeastCost()
    {
        constexpr double overriding = 1e6;
        int shortCount = 0;
        for (int seed = 0; seed < 300; ++seed) {
            Scenario priced = awkwardNetwork(seed);
            for (Supplier& supplier : priced.suppliers)
                supplier = {supplier.name, supplier.stock / 3, false, supplier.holdingCost};
            for (Consumer& own : priced.consumers)
                own = {own.name,
                       {.type = DemandType::Discrete,
                        .values = {own.demand.values.back()},
                        .probabilities = {1}},
                       overriding,
                       overriding};
            priced.correction = {};
            Scenario plain = priced;
            plain.meetDemand = true;
            const Result result = solve(plain);
            double cost = result.expectedCost.value;
            for (const UnmetDemand& unmet : unmetDemand(plain, result.plan))
                cost += overriding * unmet.lacking();
            shortCount += cost > result.expectedCost.value ? 1 : 0;
            QCOMPARE(result.status, Status::Converged);
            VERIFY_NEAR(cost, referenceOptimum(priced).value_or(-1), 1e-4);
        }
        QVERIFY(shortCount > 50 && shortCount < 300);
    }

    void wholeUnitsRoundTheDemandUp()
    {
        Scenario scenario{.suppliers = {{"Mill", 100, true, 5}},
                          .consumers = {{"Shop", {.type = DemandType::Fixed, .value = 30.001}}},
                          .routes = {Table(1, 1, 2.0)},
                          .wholeUnits = true,
                          .meetDemand = true};
        QCOMPARE(solve(scenario).plan(0, 0), 31.0);
        scenario.suppliers[0].holdingCost = 0;
        scenario.routes.yield = Table(1, 1, 20.0);
        QCOMPARE(solve(scenario).plan(0, 0), 2.0);
    }

    void uncertainDemandIsRefused()
    {
        Scenario scenario = example("canneries");
        scenario.meetDemand = true;
        VERIFY_CONTAINS(refusalOf([&] { std::ignore = solve(scenario); }), "its demand is uncertain");
    }
};

const bool hasMeetDemandTest = registerSuite<MeetDemandTest>();

} // namespace stochtrans::test

#include "meet_demand_test.moc"
