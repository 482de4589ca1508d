#include "core/analysis/information_value.h"
#include "core/analysis/marginal_values.h"
#include "core/analysis/service.h"
#include "core/analysis/sweep.h"
#include "core/presentation/attention_report.h"
#include "core/presentation/qt_text.h"
#include "core/presentation/sentences.h"
#include "core/solver/products/solve_products.h"
#include "core/validation/validate.h"
#include "tests/support/networks.h"
#include "tests/support/reference_lp.h"
#include "tests/support/suite.h"

#include <stochtrans/scenario_file.h>

#include <QTest>

#include <algorithm>
#include <array>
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
            QVERIFY(unmetDemand(Model(termsOf(scenario)), result.plan).empty());
        }
    }

    void aSweepMarksWhereDemandGoesUnmet()
    {
        const Scenario scenario{.suppliers = {{"S", 100, false}},
                                .consumers = {{"C", {.type = DemandType::Fixed, .value = 90}}},
                                .routes = {.cost = Table(1, 1, 2.0)},
                                .meetDemand = true};
        const std::vector<SweepPoint> points =
            runSweep(instanceOf(scenario), {sweepOf(projectOf(scenario), "stock").input, {}, 0.5, 1});
        QVERIFY(points.front().fallsShort && !points.back().fallsShort);
        VERIFY_CONTAINS(toQt(points.front().problem), "40 of the demand goes unmet");
    }

    void whoGoesShortIsNamed()
    {
        Scenario scenario = dantzig();
        scenario.suppliers[1].stock = 500;
        const Result result = solve(scenario);
        // New York is the dearest from both canneries, at 0.225.
        VERIFY_NEAR(result.expectedCost.value, 153.675 - 50 * 0.225, 1e-9);
        const Instance instance = instanceOf(scenario);
        VERIFY_CONTAINS(
            plainText(attentionSentences(instance, attentionOf(instance, solve(instance)), 1).back()),
            "New York needs 325 and gets 275");
        const Model model(termsOf(scenario));
        VERIFY_NEAR(valueOfInformation(model, {result.plan}, {}).vss.value, 0, 1e-9);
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
            for (const UnmetDemand& unmet : unmetDemand(Model(termsOf(plain)), result.plan))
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
        scenario.routes.yield = Table(1, 1, 20.0);
        VERIFY_CONTAINS(refusalOf([&] { std::ignore = solve(scenario); }),
                        "keeping a unit costs more than sending it");
        QVERIFY(hasErrors(validate(scenario)));
        scenario.suppliers[0].holdingCost = 0;
        QCOMPARE(solve(scenario).plan(0, 0), 2.0);
    }

    /// Against every plan of two suppliers with a few trucks each.
    void wholeTrucksMeetTheDemandAtLeastCost()
    {
        for (int seed = 0; seed < 40; ++seed) {
            Dice dice(seed);
            Scenario scenario{
                .routes = {Table(2, 2), {}, {}, Table(2, 2)}, .wholeUnits = true, .meetDemand = true};
            for (const char* name : {"A", "B"}) {
                scenario.suppliers.push_back({name, 8, false, 0.5 * dice.below(3)});
                scenario.consumers.push_back(
                    {name, {.type = DemandType::Fixed, .value = 5.0 + dice.below(15)}});
            }
            std::ranges::generate(scenario.routes.cost.values(), [&] { return 1.0 + dice.below(5); });
            std::ranges::generate(scenario.routes.yield.values(), [&] { return 3.0 + dice.below(6); });
            double best = unlimited;
            for (int code = 0; code < 9 * 9 * 9 * 9; ++code) {
                const std::array trucks{code % 9, code / 9 % 9, code / 81 % 9, code / 729};
                double cost = 0;
                for (int k = 0; k < 2; ++k) {
                    const int kept = 8 - trucks.at(2 * k) - trucks.at(2 * k + 1);
                    const Table& loads = scenario.routes.yield;
                    const double over = trucks.at(k) * loads(0, k) + trucks.at(2 + k) * loads(1, k) -
                                        scenario.consumers[k].demand.value;
                    const bool fits = kept >= 0 && over >= 0;
                    cost += fits ? kept * scenario.suppliers[k].holdingCost +
                                       trucks.at(2 * k) * scenario.routes.cost(k, 0) +
                                       trucks.at(2 * k + 1) * scenario.routes.cost(k, 1)
                                 : unlimited;
                }
                best = std::min(best, cost);
            }
            VERIFY_NEAR(solve(scenario).expectedCost.value, best, 1e-9);
        }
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
