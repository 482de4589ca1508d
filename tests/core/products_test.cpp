#include "core/analysis/own_plan.h"
#include "core/analysis/risk.h"
#include "core/analysis/service.h"
#include "core/analysis/sweep.h"
#include "core/backtest/backtest.h"
#include "core/prepare/prepare.h"
#include "core/presentation/attention_report.h"
#include "core/presentation/sentences.h"
#include "core/project/calendar.h"
#include "core/project/conversion.h"
#include "core/project/editing.h"
#include "core/project/fields.h"
#include "core/project/history.h"
#include "core/project/products.h"
#include "core/project/shared_limits.h"
#include "core/solver/products/solve_products.h"
#include "core/study/study.h"
#include "core/validation/support.h"
#include "core/validation/validate.h"
#include "tests/support/networks.h"
#include "tests/support/reference_lp.h"
#include "tests/support/suite.h"

#include <stochtrans/scenario_file.h>

#include <QTest>

#include <tuple>

namespace stochtrans::test {

class ProductsTest : public QObject {
    Q_OBJECT

    static QString refusalToSolve(const Scenario& scenario)
    {
        return refusalOf([&] { std::ignore = solve(scenario); });
    }

    static bool keepsEveryRule(const Scenario& scenario, const Result& result)
    {
        return checkPlans(instanceOf(scenario),
                          result.products.empty() ? std::vector{result.plan} : plansOf(result))
            .empty();
    }

    static void addProduct(Scenario& scenario)
    {
        editAsProject(scenario, [](Project& project) { addProducts(project, 1); });
    }

    static Scenario alone(Scenario scenario, int product)
    {
        editAsProject(scenario, [&](Project& project) { keepOnlyProduct(project, product); });
        return scenario;
    }

    /// Two products with the same dated history, but for a factor on the second.
    static Scenario wholeAndHalf()
    {
        Scenario scenario = datedNetwork(2, 4, 70, 1);
        addProduct(scenario);
        for (Consumer& consumer : scenario.products[1].consumers)
            for (double& record : consumer.demand.values)
                record /= 2;
        return scenario;
    }

private slots:
    void steelGivesThePublishedOptimum()
    {
        const Scenario steel = example("steel");
        const Result result = solve(steel);
        QCOMPARE(result.status, Status::Converged);
        VERIFY_NEAR(result.expectedCost.value, 199'500, 1e-6);
        VERIFY_NEAR(result.lowerBound.value_or(0), 199'500, 1e-4);
        QVERIFY(keepsEveryRule(steel, result));
        // Its kinks lie whole tons apart, so half a ton more shows the slope.
        for (std::size_t k = 0; k < steel.limits.size(); ++k) {
            Scenario wider = steel;
            wider.limits[k].load += 0.5;
            VERIFY_NEAR(result.limits[k].value.value_or(-1), 2 * (199'500 - solve(wider).expectedCost.value),
                        1e-5);
        }
    }

    void awkwardProductsAgreeWithTheFullModel()
    {
        int held = 0;
        int packed = 0;
        int impossible = 0;
        for (int seed = 0; seed < 300; ++seed) {
            Scenario scenario = awkwardProducts(seed);
            scenario.solver.tolerance = 1e-9;
            const std::optional<double> expected = referenceOptimum(scenario);
            impossible += expected ? 0 : 1;
            if (!expected) {
                QVERIFY2(!refusalToSolve(scenario).isEmpty(), qPrintable(QString::number(seed)));
                continue;
            }
            const Result result = solve(scenario);
            VERIFY_NEAR(result.expectedCost.value, *expected, 1e-6 * (1 + std::abs(*expected)));
            QVERIFY(result.lowerBound <= *expected + 1e-6 * (1 + std::abs(*expected)));
            QVERIFY(keepsEveryRule(scenario, result));
            held += result.limitsBind ? 1 : 0;
            packed += result.limitsBind && termsOf(scenario).pack ? 1 : 0;
        }
        QVERIFY(held > 80 && packed > 25 && impossible > 30);
    }

    void theValueOfALimitIsTheSlopeOfTheFullModel()
    {
        int valued = 0;
        for (int seed = 1; seed < 80; ++seed) {
            const Scenario scenario = awkwardProducts(seed);
            const auto hasPack = [&](const Product& own) { return own.pack.has_value(); };
            if (scenario.pack || std::ranges::any_of(scenario.products, hasPack) ||
                !referenceOptimum(scenario))
                continue;
            const Result result = solve(scenario);
            for (std::size_t k = 0; k < scenario.limits.size(); ++k) {
                constexpr double trace = 1e-3;
                Scenario wider = scenario;
                wider.limits[k].load += trace;
                const double slope =
                    (referenceOptimum(scenario).value_or(0) - referenceOptimum(wider).value_or(0)) / trace;
                VERIFY_NEAR(result.limits[k].value.value_or(-1), slope, 0.01 * (1 + slope));
                valued += slope > 0.01 ? 1 : 0;
            }
        }
        QVERIFY(valued > 20);
    }

    /// Two newsvendors with demand uniform on (0, 200) send 100 - 25 p each at a price p for a unit. Of sizes
    /// 1 and 2 under a limit of 200, that makes 300 - 125 p = 200, and p = 0.8.
    void aSharedTruckIsPricedAsTheClosedFormSays()
    {
        for (const double scale : {1e-4, 1.0, 1e6}) {
            Scenario scenario{
                .suppliers = {{"Mill", 300 * scale, false}},
                .consumers = {{"Shop", {.type = DemandType::Uniform, .max = 200 * scale}, 6, 2}},
                .routes = {Table(1, 1, 2.0)},
                .limits = {{0, 0, 200 * scale}}};
            addProduct(scenario);
            scenario.products[1].size = 2;
            const Result result = solve(scenario);
            VERIFY_NEAR(result.products[0].plan(0, 0) / scale, 80, 0.1);
            VERIFY_NEAR(result.products[1].plan(0, 0) / scale, 60, 0.1);
            VERIFY_NEAR(result.limits[0].value.value_or(0), 0.8, 0.005);
            VERIFY_NEAR(result.limits[0].load / scale, 200, 1e-6);
        }
    }

    void productsWithoutLimitsAreTheirOwnOptima()
    {
        Scenario scenario = productNetwork(4, 3, 8, 2);
        scenario.products[2].correction = generatedNetwork(3, 8, 2, 0.2).correction;
        const Result result = solve(scenario);
        double total = 0;
        for (int product = 0; product < 4; ++product) {
            const double own = solve(alone(scenario, product)).expectedCost.value;
            VERIFY_NEAR(result.products[product].expectedCost.value, own, product == 2 ? 0.003 * own : 0);
            total += result.products[product].expectedCost.value;
        }
        VERIFY_NEAR(result.expectedCost.value, total, 1e-9 * total);
        QVERIFY(!result.lowerBound && !result.expectedCost.isExact());
        QVERIFY(solve(scenario, {.threads = 1}).plan == result.plan);
        const Study study(std::make_shared<const Project>(projectOf(scenario)), instanceOf(scenario), result);
        VERIFY_CONTAINS(explain(study), "Locally optimal");
    }

    void aLargerNetworkKeepsItsLimitsInPacksAndShowsTheGap()
    {
        Scenario scenario = productNetwork(4, 4, 40, 1);
        limitRoutesInUse(scenario);
        const Instance firstDepot(instanceOf(scenario).models(), {{.supplier = 0}});
        scenario.limits.push_back({0, {}, 0.9 * firstDepot.loads(plansOf(solve(scenario)))[0]});
        for (int pack = 0; Product & product : scenario.products) {
            for (Supplier& supplier : product.suppliers)
                supplier.shipAll = false;
            product.size = 1 + pack++ % 2;
        }
        const Result fractional = solve(scenario);
        QVERIFY(fractional.iterations.back().test.statistic <= 1e-7);
        QVERIFY(solve(scenario, {.threads = 1}).plan == fractional.plan);
        for (int pack = 0; Product & product : scenario.products)
            product.pack = pack += 3;
        const Result packed = solve(scenario);
        QVERIFY(keepsEveryRule(scenario, packed));
        QVERIFY(packed.lowerBound >= fractional.lowerBound && packed.lowerBound <= packed.expectedCost.value);
        QVERIFY(packed.expectedCost.value < 1.01 * packed.lowerBound.value_or(0));
    }

    void aProductIsNotSentWhereItHasNeverSold()
    {
        Scenario scenario = wholeAndHalf();
        scenario.products[1].suppliers[0].shipAll = true;
        Consumer& stranger = scenario.products[1].consumers[2];
        std::ranges::fill(stranger.demand.values, 0);
        stranger.surplusPenalty = 0;
        QCOMPARE(deliveries(termsOf(scenario).view(), solve(scenario).products[1].plan)[2], 0);
    }

    void tightLimitsLeaveDemandUnmetAndSayWhose()
    {
        Scenario steel = example("steel");
        steel.limits.push_back({{}, 0, 850}); // FRA needs 900.
        const Instance instance = instanceOf(steel);
        const Result result = solve(instance);
        QCOMPARE(result.status, Status::Converged);
        VERIFY_NEAR(serviceOf(instance, result).fillRate, 1 - 50.0 / 6900, 1e-9);
        QVERIFY(!result.limits.back().value);
        VERIFY_CONTAINS(plainText(attentionSentences(instance, attentionOf(instance, result), 1).back()),
                        "FRA needs");
    }

    void whatCannotBeDoneIsSaid()
    {
        Scenario scenario = productNetwork(2, 2, 3, 1);
        const double stock = scenario.products[0].suppliers[1].stock +
                             scenario.products[1].size * scenario.products[1].suppliers[1].stock;
        scenario.limits = {{1, {}, stock - 40}};
        VERIFY_CONTAINS(refusalToSolve(scenario),
                        "Limit from \"Depot 2\" to all consumers (row 1): no plan exists");
        VERIFY_CONTAINS(refusalToSolve(scenario), "which is 40 too much");
        scenario.limits = {{0, 0, 10}};
        Scenario other = scenario;
        (other.products[0].routes.minimum = Table(2, 3))(0, 0) = 12;
        VERIFY_CONTAINS(refusalToSolve(other), "need 12, which is 2 too much");
        other.products[1].correction.shortageLinks = {{0, 1, 0.2}};
        VERIFY_CONTAINS(refusalToSolve(other), "need 12, which is 2 too much");
        other = scenario;
        other.solver.method = Method::FeasibleDirections;
        VERIFY_CONTAINS(refusalToSolve(other), "cannot keep to shared limits");
        other = scenario;
        other.products[1].consumers[2].shortagePenalty = -1;
        VERIFY_CONTAINS(refusalToSolve(other), "Product \"Product 2\": Consumer \"Shop 3\"");
        other.products.resize(1001);
        VERIFY_CONTAINS(refusalToSolve(other), "1001 products; the limit is 1000");
    }

    void aStoppedRunKeepsTheLimits()
    {
        Scenario scenario = productNetwork(3, 4, 30, 1);
        limitRoutesInUse(scenario);
        std::atomic<bool> stop = false;
        const Result result = solve(
            scenario, {.onIteration = [&](const Iteration&, const Plan&) { stop = true; }, .stop = &stop});
        QCOMPARE(result.status, Status::Stopped);
        QVERIFY(keepsEveryRule(scenario, result));
    }

    void limitsAreSaidToBindOnlyWhereTheyDo()
    {
        for (const bool isStopped : {false, true})
            for (const std::vector<Limit>& limits : {std::vector<Limit>(), {{.supplier = 0, .load = 1e6}}}) {
                Scenario scenario = productNetwork(3, 2, 5, 1);
                scenario.limits = limits;
                const auto project = std::make_shared<const Project>(projectOf(scenario));
                const Instance instance = prepare(*project);
                const std::atomic<bool> stop = isStopped;
                const Result result = solve(instance, {.stop = &stop});
                QCOMPARE(result.status, isStopped ? Status::Stopped : Status::Converged);
                QVERIFY(!result.limitsBind);
                QVERIFY(!Study(project, instance, result).whyNot(Job::MarginalValues));
                QVERIFY(!solve(scenario, {.stop = &stop}).limitsBind);
            }

        // The products have no iterations of their own in a plan that is given, as they have none under
        // limits that bind.
        Project given = projectOf(productNetwork(2, 2, 3, 1));
        given.limits = {{.supplier = 0, .load = 1e6}};
        for (ProductInput& product : given.products)
            product.ownPlan = {{0, 0, 1}};
        QVERIFY(!priceKeptPlans(prepare(given), given).limitsBind);

        const auto steel = std::make_shared<const Project>(exampleProject("steel"));
        const Instance instance = prepare(*steel);
        QVERIFY(Study(steel, instance, solve(instance)).whyNot(Job::MarginalValues) ==
                reasonOf(Job::MarginalValues, Feature::BindingLimits));
    }

    /// The packs cannot fill a limit exactly, so the relaxation keeps a part of one.
    void packsUnderALimitAreProvenOptimal()
    {
        Scenario scenario = loadScenario(sourcePath("tests/data/faults/stalled-at-optimum.json"));
        const Result result = solve(scenario);
        QCOMPARE(result.status, Status::Converged);
        const double optimum = referenceOptimum(scenario).value_or(missing);
        VERIFY_NEAR(result.expectedCost.value, optimum, 1e-9 * optimum);
        VERIFY_NEAR(result.lowerBound.value_or(0), optimum, scenario.solver.tolerance * optimum);
    }

    void aLargeRunHasAPlanBeforeItsFirstProgram()
    {
        for (const bool isWhole : {false, true}) {
            Scenario scenario = productNetwork(34, 4, 300, 1);
            const double unlimitedCost = solve(scenario).expectedCost.value;
            limitRoutesInUse(scenario);
            scenario.limits.push_back({.consumer = 0, .load = 100});
            scenario.wholeUnits = isWhole;
            scenario.solver.maxIterations = 1;
            const Result result = solve(scenario);
            QCOMPARE(result.status, Status::IterationLimit);
            QVERIFY(keepsEveryRule(scenario, result));
            VERIFY_NEAR(result.lowerBound.value_or(0), unlimitedCost, 1e-3 * unlimitedCost);
        }
    }

    /// Each gets 10 at 2, and is then short by the number of the period. The second product is high exactly
    /// when the first is low.
    void theTotalRiskDrawsOnePeriodForAll()
    {
        Scenario scenario = datedShops(1, 40, [](int, int period) { return 10 + period; });
        scenario.routes.cost(0, 0) = 2;
        addProduct(scenario);
        std::ranges::reverse(scenario.products[1].consumers[0].demand.values);
        const std::vector plans(2, Plan(1, 1, 10.0));
        const TotalRisk risk = assessRisk(instanceOf(scenario), plans, 5000);
        VERIFY_NEAR(risk.total.conditionalValueAtRisk.value, 40 + 9 * 39, 1e-9);
        VERIFY_NEAR(risk.products[0].conditionalValueAtRisk.value, 20 + 9 * 38.5, 3);

        // Distributions are independent, so the spread of their total is the root of two times that of one.
        // The freight of all 20 is drawn once.
        for (Product& product : scenario.products)
            product.consumers[0].demand = {.mean = 100, .sd = 10};
        editAsProject(scenario, dropUnusedPeriods);
        for (const double freightSd : {0.0, 6.0}) {
            scenario.routes.costSd = Table(1, 1, freightSd);
            VERIFY_NEAR(assessRisk(instanceOf(scenario), plans, 200'000).total.valueAtRisk.value,
                        40 + 9 * 180 + 1.644854 * std::hypot(9 * 10 * std::sqrt(2), 20 * freightSd), 6);
        }
    }

    /// Demand is met exactly, so the cost is the freight bill: normal, with a mean of 2,000.
    void productsOnOneRouteDrawOneFreightCost()
    {
        Scenario scenario{.suppliers = {{"North", 100, false}, {"South", 100, false}},
                          .consumers = {{"Shop", {.type = DemandType::Fixed, .value = 100}, 50, 1}},
                          .routes = {.cost = Table(2, 1, 10.0), .costSd = Table(2, 1, 2.5)}};
        addProduct(scenario);
        const Plan north(2, 1, {100, 0});
        const auto verifySpread = [&](const Plan& second, double sd) {
            const TotalRisk risk = assessRisk(instanceOf(scenario), std::vector{north, second}, 50'000);
            VERIFY_NEAR(risk.total.valueAtRisk.value, 2000 + 1.644854 * sd, 0.04 * sd);
            VERIFY_NEAR(risk.total.conditionalValueAtRisk.value, 2000 + 2.062713 * sd, 0.04 * sd);
            VERIFY_NEAR(risk.products[0].valueAtRisk.value, 1000 + 1.644854 * 250, 0.04 * 250);
        };
        verifySpread(north, 250 + 250);
        verifySpread(Plan(2, 1, {0, 100}), std::hypot(250, 250));
        verifySpread(Plan(2, 1, {40, 60}), std::hypot(250 + 100, 150));
        scenario.products[1].routes.costSd = Table(2, 1, 1.0);
        verifySpread(north, 250 + 100);
    }

    void forecastsBacktestsAndSweepsAddUpTheProducts()
    {
        Scenario scenario = wholeAndHalf();
        scenario.calendar.planFor = PlanFor::NextPeriod;
        const Result result = solve(scenario);
        const Backtest backtest = runBacktest(projectOf(scenario), 6);
        double replayed = 0;
        for (int product = 0; product < 2; ++product) {
            const Scenario own = alone(scenario, product);
            QVERIFY(result.products[product].plan == solve(own).plan);
            const double cost = runBacktest(projectOf(own), 6).total[Policy::Forecast].cost;
            VERIFY_NEAR(backtest.products[product][Policy::Forecast].cost, cost, 1e-9 * cost);
            replayed += cost;
        }
        VERIFY_NEAR(backtest.total[Policy::Forecast].cost, replayed, 1e-9 * replayed);

        scenario.limits = {{{}, 0, 20}};
        for (const BacktestPeriod& period : runBacktest(projectOf(scenario), 3).periods)
            QVERIFY(period.delivered[0] <= 20 + 1e-6);
        Sweep sweep = sweepOf(projectOf(scenario), "freight");
        sweep.from = sweep.to = 1;
        QCOMPARE(runSweep(instanceOf(scenario), sweep).front().cost.value_or(Estimate()).value,
                 solve(scenario).expectedCost.value);
    }

    void anEventThatIsSetForAllProductsOverrulesTheirOwnDates()
    {
        Project project = projectOf(datedProducts(2, 1, 2, 10));
        const Date date = nextDate(project);
        const auto isOnFor = [&](int product) {
            std::vector<Event> events = eventsOf(project, product);
            return takesPlace(eventNamed(events, "Sale"), date, PeriodLength::Day);
        };
        setEvents(project, 1, std::vector<Event>{{"Sale", {date}}});
        QVERIFY(!isOnFor(0) && isOnFor(1));
        setTakesPlace(project, std::nullopt, "Sale", date, true);
        QVERIFY(isOnFor(0) && isOnFor(1));
        setTakesPlace(project, std::nullopt, "Sale", date, false);
        QVERIFY(!isOnFor(0) && !isOnFor(1));
    }

    void editsOfOneProductReachTheOthersOnlyWhereTheyShare()
    {
        Project project = projectOf(wholeAndHalf());
        project.limits = {{1, 3, 50}, {{}, 1, 60}};
        const auto costOf = [&](int product, int i, int j) {
            return listedCost(viewOf(project, product), i, j);
        };
        const double cost = costOf(0, 1, 3);
        editMatrix(project, 1, fields::cost, [](Matrix& costs) { costs.table(0, 0) = 99; });
        project.consumers[3].name = "Last";
        removeConsumers(project, std::array{1});
        removePeriods(project, std::array{0, 1});
        addSuppliers(project, 1, 1);
        const ProductInput& first = project.products.front();
        QVERIFY(!hasErrors(validate(project)));
        QCOMPARE(project.consumers[2].name, "Last");
        QCOMPARE(costOf(0, 1, 2), cost);
        QVERIFY(costOf(0, 0, 0) != 99 && first.supplies[2].stock == 0 && periodCount(first.needs) == 68);
        QVERIFY(project.limits == (std::vector<Limit>{{1, 2, 50}}));

        editMatrix(project, std::nullopt, fields::cost,
                   [](Matrix& costs) { costs.table(0, 0) = costs.table(1, 1) = 5; });
        QCOMPARE(costOf(1, 0, 0), 99);
        QCOMPARE(costOf(1, 1, 1), 5);

        Project single = exampleProject("regional-grocer");
        addProducts(single, 1);
        removeProducts(single, std::array{1});
        QVERIFY(single == exampleProject("regional-grocer"));
    }
};

const bool hasProductsTest = registerSuite<ProductsTest>();

} // namespace stochtrans::test

#include "products_test.moc"
