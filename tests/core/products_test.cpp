#include "core/analysis/risk.h"
#include "core/analysis/service.h"
#include "core/analysis/sweep.h"
#include "core/backtest/backtest.h"
#include "core/presentation/attention_report.h"
#include "core/presentation/product_report.h"
#include "core/project/editing.h"
#include "core/project/fields.h"
#include "core/project/products.h"
#include "core/project/shared_limits.h"
#include "core/solver/products/solve_products.h"
#include "core/validation/validate.h"
#include "tests/support/networks.h"
#include "tests/support/reference_lp.h"
#include "tests/support/suite.h"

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
        const std::vector<Plan> plans = plansOf(result);
        for (int product = 0; product < productCount(scenario); ++product)
            if (const Scenario own = productScenario(scenario, product);
                !checkPlan(own, plans[product]).empty() ||
                !missedServiceLevels(Model(own), plans[product]).empty())
                return false;
        return checkLoads(scenario, plans).empty();
    }

    /// Two products with the same dated history, but for a factor on the second.
    static Scenario datedProducts()
    {
        Scenario scenario = datedNetwork(2, 4, 70, 1);
        addProducts(scenario, 1);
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
            packed += result.limitsBind && packOf(productScenario(scenario, 0)) ? 1 : 0;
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
            addProducts(scenario, 1);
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
        editProduct(scenario, 2,
                    [](Scenario& own) { own.correction = generatedNetwork(3, 8, 2, 0.2).correction; });
        const Result result = solve(scenario);
        double total = 0;
        for (int product = 0; product < 4; ++product) {
            const double alone = solve(productScenario(scenario, product)).expectedCost.value;
            VERIFY_NEAR(result.products[product].expectedCost.value, alone, product == 2 ? 0.003 * alone : 0);
            total += result.products[product].expectedCost.value;
        }
        VERIFY_NEAR(result.expectedCost.value, total, 1e-9 * total);
        QVERIFY(!result.lowerBound && !result.expectedCost.isExact());
        QVERIFY(solve(scenario, {.threads = 1}).plan == result.plan);
        VERIFY_CONTAINS(explain(plannedAssortment(scenario), result), "Locally optimal");
    }

    void aLargerNetworkKeepsItsLimitsInPacksAndShowsTheGap()
    {
        Scenario scenario = productNetwork(4, 4, 40, 1);
        limitRoutesInUse(scenario);
        scenario.limits.push_back({0,
                                   {},
                                   0.9 * loadsOf({.suppliers = scenario.suppliers,
                                                  .consumers = scenario.consumers,
                                                  .products = scenario.products,
                                                  .limits = {{0}}},
                                                 plansOf(solve(scenario)))[0]});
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
        Scenario scenario = datedProducts();
        scenario.products[1].suppliers[0].shipAll = true;
        Consumer& stranger = scenario.products[1].consumers[2];
        std::ranges::fill(stranger.demand.values, 0);
        stranger.surplusPenalty = 0;
        QCOMPARE(deliveries(scenario, solve(scenario).products[1].plan)[2], 0);
    }

    void tightLimitsLeaveDemandUnmetAndSayWhose()
    {
        Scenario steel = example("steel");
        steel.limits.push_back({{}, 0, 850}); // FRA needs 900.
        const Instance instance = plannedAssortment(steel);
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
        editProduct(other, 0, [](Scenario& own) { fields::minimum.filled(own)(0, 0) = 12; });
        VERIFY_CONTAINS(refusalToSolve(other), "need 12, which is 2 too much");
        other = scenario;
        editProduct(other, 1, [](Scenario& own) { own.correction.shortageLinks = {{0, 1, 0.2}}; });
        VERIFY_CONTAINS(refusalToSolve(other),
                        "cannot be combined with links between consumers, which product \"Product 2\" has");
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

    /// With nothing sent, each period costs its own demand. The second product is high exactly when the first
    /// is low.
    void theTotalRiskDrawsOnePeriodForAll()
    {
        Scenario scenario = datedShops(1, 40, [](int, int period) { return period; });
        addProducts(scenario, 1);
        std::ranges::reverse(scenario.products[1].consumers[0].demand.values);
        const std::vector plans(2, Plan(scenario.supplierCount(), 1));
        const TotalRisk risk = assessRisk(plannedAssortment(scenario), plans, 5000);
        VERIFY_NEAR(risk.total.conditionalValueAtRisk.value, 9 * 39, 1e-9);
        VERIFY_NEAR(risk.products[0].conditionalValueAtRisk.value, 9 * 38.5, 3);

        // Distributions are independent, so the spread of the total is the root of two times that of one.
        for (Product& product : scenario.products)
            product.consumers[0].demand = {.mean = 100, .sd = 10};
        dropUnusedPeriods(scenario);
        VERIFY_NEAR(assessRisk(plannedAssortment(scenario), plans, 40'000).total.valueAtRisk.value,
                    9 * (200 + 1.644854 * 10 * std::sqrt(2)), 6);
    }

    void forecastsBacktestsAndSweepsAddUpTheProducts()
    {
        Scenario scenario = datedProducts();
        scenario.calendar.planFor = PlanFor::NextPeriod;
        const Result result = solve(scenario);
        const Backtest backtest = runBacktest(scenario, 6);
        double replayed = 0;
        for (int product = 0; product < 2; ++product) {
            const Scenario own = productScenario(scenario, product);
            QVERIFY(result.products[product].plan == solve(own).plan);
            const double alone = runBacktest(own, 6).total[Policy::Forecast].cost;
            VERIFY_NEAR(backtest.products[product][Policy::Forecast].cost, alone, 1e-9 * alone);
            replayed += alone;
        }
        VERIFY_NEAR(backtest.total[Policy::Forecast].cost, replayed, 1e-9 * replayed);

        scenario.limits = {{{}, 0, 20}};
        for (const BacktestPeriod& period : runBacktest(scenario, 3).periods)
            QVERIFY(period.delivered[0] <= 20 + 1e-6);
        Sweep sweep = sweepOf(scenario, "freight");
        sweep.from = sweep.to = 1;
        QCOMPARE(runSweep(plannedAssortment(scenario), sweep).front().cost.value_or(Estimate()).value,
                 solve(scenario).expectedCost.value);
    }

    void editsOfOneProductReachTheOthersOnlyWhereTheyShare()
    {
        Scenario scenario = datedProducts();
        scenario.limits = {{1, 3, 50}, {{}, 1, 60}};
        const double cost = scenario.routes.cost(1, 3);
        editProduct(scenario, 1, [](Scenario& own) {
            own.routes.cost(0, 0) = 99;
            own.consumers[3].name = "Last";
            removeConsumers(own, std::array{1});
            removePeriods(own, std::array{0, 1});
            addSuppliers(own, 1);
        });
        const Scenario first = productScenario(scenario, 0);
        QVERIFY(!hasErrors(validate(scenario)));
        QCOMPARE(first.consumers[2].name, "Last");
        QCOMPARE(first.routes.cost(1, 2), cost);
        QVERIFY(first.routes.cost(0, 0) != 99 && first.suppliers[2].stock == 0 && periodCount(first) == 68);
        QVERIFY(scenario.limits == (std::vector<Limit>{{1, 2, 50}}));

        editAllProducts(scenario, [](Scenario& all) { all.routes.cost(0, 0) = all.routes.cost(1, 1) = 5; });
        QCOMPARE(productScenario(scenario, 1).routes.cost(0, 0), 99);
        QCOMPARE(productScenario(scenario, 1).routes.cost(1, 1), 5);

        Scenario single = example("regional-grocer");
        addProducts(single, 1);
        removeProducts(single, std::array{1});
        QVERIFY(single == example("regional-grocer"));
    }
};

const bool hasProductsTest = registerSuite<ProductsTest>();

} // namespace stochtrans::test

#include "products_test.moc"
