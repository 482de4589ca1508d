#include "core/analysis/information_value.h"
#include "core/analysis/marginal_values.h"
#include "core/analysis/risk.h"
#include "core/analysis/sweep.h"
#include "core/validation/validate.h"
#include "tests/support/networks.h"
#include "tests/support/reference_lp.h"
#include "tests/support/suite.h"

#include <stochtrans/solve.h>
#include <stochtrans/validation.h>

#include <QTest>

#include <algorithm>
#include <cmath>
#include <map>
#include <tuple>
#include <utility>

namespace stochtrans::test {

class AnalysisTest : public QObject {
    Q_OBJECT

private slots:
    void popUpShopGivesThePublishedValues()
    {
        const Scenario scenario = example("pop-up-shop");
        const InformationValue value = valueOfInformation(Model(termsOf(scenario)), {solve(scenario).plan});
        VERIFY_NEAR(value.vss.value, 581, 1e-8);
        VERIFY_NEAR(value.evpi.value_or(Estimate()).value, 1300, 1e-8);
    }

    void stockValuesAndOrderingOnRandomScenarios()
    {
        int solved = 0;
        for (int seed = 0; seed < 60; ++seed) {
            Scenario scenario = seed % 6 == 0 ? generatedNetwork(3, 4, seed) : awkwardNetwork(seed);
            Result result;
            if (scenario.consumerCount() > 6 || !refusalOf([&] { result = solve(scenario); }).isEmpty())
                continue;
            ++solved;
            const InformationValue value = valueOfInformation(Model(termsOf(scenario)), {result.plan});
            QVERIFY(value.perfectInformationCost.value_or(Estimate{unlimited}).value <=
                    value.expectedCost.value + 1e-7);
            QVERIFY(value.expectedCost.value <= value.meanPlanCost.value + 1e-5);
            const std::optional<Estimate> saving =
                marginalValues(Model(termsOf(scenario)), result.plan).stock.front();
            const double more = seed % 6 == 0 ? 0.05 : 1e-4;
            scenario.suppliers.front().stock += more;
            if (saving)
                VERIFY_NEAR(saving->value,
                            (result.expectedCost.value - solve(scenario).expectedCost.value) / more, 0.01);
            else
                QVERIFY(hasErrors(validate(scenario)));
        }
        QVERIFY(solved > 25);
    }

    void perfectInformationAgreesWithClpOnEachOutcome()
    {
        int compared = 0;
        for (int seed = 0; seed < 80; ++seed) {
            Scenario scenario = awkwardNetwork(seed);
            for (Consumer& consumer : scenario.consumers)
                consumer.serviceLevel.reset();
            if (scenario.consumerCount() > 3 || !referenceOptimum(scenario))
                continue;
            double expected = 0;
            for (int code = 0; code < std::pow(3, scenario.consumerCount()); ++code) {
                Scenario known = scenario;
                double probability = 1;
                for (int rest = code; Consumer & consumer : known.consumers) {
                    const int k = std::exchange(rest, rest / 3) % 3;
                    probability *= consumer.demand.probabilities[k];
                    consumer.demand = {.values = {consumer.demand.values[k]}, .probabilities = {1}};
                }
                expected += probability * referenceOptimum(known).value_or(missing);
            }
            const InformationValue value =
                valueOfInformation(Model(termsOf(scenario)), {solve(scenario).plan});
            VERIFY_NEAR(value.perfectInformationCost.value_or(Estimate{missing}).value, expected,
                        1e-5 * (1 + std::abs(expected)));
            ++compared;
        }
        QVERIFY(compared > 10);
    }

    void fullRoutesAndServiceLevelsHaveTheirDualPrices()
    {
        Scenario scenario = generatedNetwork(2, 4, 3);
        for (Supplier& supplier : scenario.suppliers)
            supplier = {supplier.name, 1000, false};
        const Plan free = solve(scenario).plan;
        scenario.routes.capacity = Table(2, 4, unlimited);
        const auto largest = std::ranges::max_element(free.values()) - free.values().begin();
        double& capacity = scenario.routes.capacity.values()[largest] = 0.8 * free.values()[largest];
        Consumer& served = scenario.consumers[(largest + 1) % 4];
        served.serviceLevel = 0.99;
        const Result result = solve(scenario);
        const MarginalValues values = marginalValues(Model(termsOf(scenario)), result.plan);
        QCOMPARE(values.fullRoutes.size(), 1);
        QCOMPARE(values.serviceLevels.size(), 1);

        capacity += 0.01;
        const double saving = result.expectedCost.value - solve(scenario).expectedCost.value;
        VERIFY_NEAR(values.fullRoutes[0].value.value, saving / 0.01, 0.01);
        capacity -= 0.01;
        // The score of a level of 0.99 is 2.326348; 0.9901 asks for 0.003769 standard deviations more.
        served.serviceLevel = 0.9901;
        const double rise = solve(scenario).expectedCost.value - result.expectedCost.value;
        VERIFY_NEAR(values.serviceLevels[0].required, served.demand.mean + 2.326348 * served.demand.sd, 1e-4);
        VERIFY_NEAR(values.serviceLevels[0].perUnit.value, rise / (0.003769 * served.demand.sd), 0.05);
    }

    void aWholeUnitIsWorthWhatSolvingAgainSaves()
    {
        Scenario scenario = example("aircraft");
        scenario.wholeUnits = true;
        const Result result = solve(scenario);
        const Estimate saving =
            marginalValues(Model(termsOf(scenario)), result.plan).stock[1].value_or(Estimate());
        ++scenario.suppliers[1].stock;
        VERIFY_NEAR(saving.value, result.expectedCost.value - solve(scenario).expectedCost.value, 1e-6);
    }

    void riskMatchesTheNormalClosedForm()
    {
        // Always short, so the cost is normal: mean 100 + 3 * 900, sd hypot(40, 3 * 10) = 50.
        const Scenario scenario{.suppliers = {{"S", 100}},
                                .consumers = {{"C", {.mean = 1000, .sd = 10}, 3, 1}},
                                .routes = {.cost = Table(1, 1, 1.0), .costSd = Table(1, 1, 0.4)}};
        const Risk risk = assessRisk(Model(termsOf(scenario)), Table(1, 1, 100.0), 200'000);
        VERIFY_NEAR(risk.valueAtRisk.value, 2800 + 50 * 1.644854, 2 * risk.valueAtRisk.halfWidth());
        VERIFY_NEAR(risk.conditionalValueAtRisk.value, 2800 + 50 * 2.062713,
                    2 * risk.conditionalValueAtRisk.halfWidth());
        QVERIFY(risk.valueAtRisk.halfWidth() < 1);
        VERIFY_NEAR(risk.consumers[0].fillRate.value, 0.1, 1e-4);
    }

    void costSplitAddsUpToTheTotal()
    {
        for (const char* name : {"canneries", "regional-grocer"}) {
            Scenario scenario = example(name);
            scenario.solver.method = Method::Surrogate;
            const Result result = solve(scenario);
            const CostSplit split = assessRisk(Model(termsOf(scenario)), result.plan, 100'000).split;
            VERIFY_NEAR(split.freight.value + split.holding.value + split.shortage.value +
                            split.surplus.value,
                        result.expectedCost.value,
                        2 * (result.expectedCost.halfWidth() + split.shortage.halfWidth() +
                             split.surplus.halfWidth()) +
                            1e-9);
        }
    }

    void anUnusedRouteEntersAtItsThreshold()
    {
        const Scenario scenario = generatedNetwork(3, 6, 5);
        const RouteValue route =
            marginalValues(Model(termsOf(scenario)), solve(scenario).plan).unusedRoutes.front();
        for (const double share : {0.98, 1.02}) {
            Scenario cheaper = scenario;
            cheaper.routes.cost(route.supplier, route.consumer) -= share * route.value.value;
            QCOMPARE(solve(cheaper).plan(route.supplier, route.consumer) > 0, share > 1);
        }
    }

    void everySweptInputGivesItsNewsvendorsOptimum()
    {
        // Demand is uniform on (50, 150), and the stock of 120 does not bind at first.
        struct Newsvendor {
            double stock = 120, freight = 2, mean = 100, width = 100, shortage = 6, surplus = 2, level = 0;
        };
        const std::map<std::string_view, Newsvendor> atFourFifths{
            {"stock", {.stock = 96}},
            {"demand", {.mean = 80, .width = 80}},
            {"spread", {.width = 80}},
            {"penalties", {.shortage = 4.8, .surplus = 1.6}},
            {"shortage-penalty", {.shortage = 4.8}},
            {"surplus-penalty", {.surplus = 1.6}},
            {"freight", {.freight = 1.6}},
            {"service-level", {.level = 0.6}}};
        const Scenario scenario{
            .suppliers = {{"S", 120, false}},
            .consumers = {{"C", {.type = DemandType::Uniform, .min = 50, .max = 150}, 6, 2}},
            .routes = {.cost = Table(1, 1, 2.0)}};
        for (const SweptInput& input : sweptInputs()) {
            const auto [stock, freight, mean, width, shortage, surplus, level] = atFourFifths.at(input.key);
            const double covered = std::max(level, (shortage - freight) / (shortage + surplus));
            const double sent = std::min(stock, mean + (covered - 0.5) * width);
            const double expected = freight * sent + (shortage * std::pow(mean + width / 2 - sent, 2) +
                                                      surplus * std::pow(sent - mean + width / 2, 2)) /
                                                         (2 * width);
            const double value = input.isFactor ? 0.8 : 0.6;
            const SweepPoint point = runSweep(instanceOf(scenario), {&input, {}, value, value, 1}).front();
            VERIFY_NEAR(point.cost.value_or(Estimate()).value, expected, 1e-6);
        }
    }

    void sweepingDemandScalesTheNewsvendor()
    {
        const Scenario scenario = example("pop-up-shop");
        Sweep sweep = sweepOf(projectOf(scenario), "demand:Shop");
        std::tie(sweep.from, sweep.to, sweep.steps) = std::tuple(0.5, 2, 4);
        for (const SweepPoint& point : runSweep(instanceOf(scenario), sweep))
            VERIFY_NEAR(point.cost.value_or(Estimate()).value, 5680 * point.value, 1e-8);
    }
};

const bool hasAnalysisTest = registerSuite<AnalysisTest>();

} // namespace stochtrans::test

#include "analysis_test.moc"
