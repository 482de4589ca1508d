#include "core/analysis/information_value.h"
#include "core/analysis/marginal_values.h"
#include "core/analysis/risk.h"
#include "core/analysis/sweep.h"
#include "core/validation/validate.h"
#include "tests/support/networks.h"
#include "tests/support/suite.h"

#include <stochtrans/solve.h>
#include <stochtrans/validation.h>

#include <QTest>

#include <tuple>

namespace stochtrans::test {

class AnalysisTest : public QObject {
    Q_OBJECT

private slots:
    void popUpShopGivesThePublishedValues()
    {
        const Scenario scenario = example("pop-up-shop");
        const InformationValue value = valueOfInformation(Model(scenario), solve(scenario).plan);
        VERIFY_NEAR(value.vss.value, 581, 1e-8);
        VERIFY_NEAR(value.evpi.value_or(Estimate()).value, 1300, 1e-8);
    }

    void stockValuesAndOrderingOnRandomScenarios()
    {
        for (int seed = 0; seed < 60; ++seed) {
            Scenario scenario = seed % 6 == 0 ? generatedNetwork(3, 4, seed) : awkwardNetwork(seed);
            Result result;
            if (scenario.consumerCount() > 6 || !refusalOf([&] { result = solve(scenario); }).isEmpty())
                continue;
            const InformationValue value = valueOfInformation(Model(scenario), result.plan);
            QVERIFY(value.perfectInformationCost.value_or(Estimate{unlimited}).value <=
                    value.expectedCost.value + 1e-7);
            QVERIFY(value.expectedCost.value <= value.meanPlanCost.value + 1e-5);
            const std::optional<Estimate> saving = marginalValues(Model(scenario), result.plan).stock.front();
            const double more = seed % 6 == 0 ? 0.05 : 1e-4;
            scenario.suppliers.front().stock += more;
            if (saving)
                VERIFY_NEAR(saving->value,
                            (result.expectedCost.value - solve(scenario).expectedCost.value) / more, 0.01);
            else
                QVERIFY(hasErrors(validate(scenario)));
        }
    }

    void aWholeUnitIsWorthWhatSolvingAgainSaves()
    {
        Scenario scenario = example("aircraft");
        scenario.wholeUnits = true;
        const Result result = solve(scenario);
        const Estimate saving = marginalValues(Model(scenario), result.plan).stock[1].value_or(Estimate());
        ++scenario.suppliers[1].stock;
        VERIFY_NEAR(saving.value, result.expectedCost.value - solve(scenario).expectedCost.value, 1e-6);
    }

    void riskMatchesTheNormalClosedForm()
    {
        // Always short, so the cost is normal: mean 100 + 3 * 900, sd hypot(40, 3 * 10) = 50.
        const Scenario scenario{.suppliers = {{"S", 100}},
                                .consumers = {{"C", {.mean = 1000, .sd = 10}, 3, 1}},
                                .routes = {.cost = Table(1, 1, 1.0), .costSd = Table(1, 1, 0.4)}};
        const Risk risk = assessRisk(Model(scenario), Table(1, 1, 100.0), 200'000);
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
            const CostSplit split = assessRisk(Model(scenario), result.plan, 100'000).split;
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
        const RouteValue route = marginalValues(Model(scenario), solve(scenario).plan).unusedRoutes.front();
        for (const double share : {0.98, 1.02}) {
            Scenario cheaper = scenario;
            cheaper.routes.cost(route.supplier, route.consumer) -= share * route.value.value;
            QCOMPARE(solve(cheaper).plan(route.supplier, route.consumer) > 0, share > 1);
        }
    }

    void sweepingDemandScalesTheNewsvendor()
    {
        const Scenario scenario = example("pop-up-shop");
        Sweep sweep = sweepOf(scenario, "demand:Shop");
        std::tie(sweep.from, sweep.to, sweep.steps) = std::tuple(0.5, 2, 4);
        for (const SweepPoint& point : runSweep(scenario, sweep))
            VERIFY_NEAR(point.cost.value_or(Estimate()).value, 5680 * point.value, 1e-8);
    }
};

const bool hasAnalysisTest = registerSuite<AnalysisTest>();

} // namespace stochtrans::test

#include "analysis_test.moc"
