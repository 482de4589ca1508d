#include "core/analysis/own_plan.h"
#include "core/analysis/plan_costs.h"
#include "core/prepare/prepare.h"
#include "core/project/fields.h"
#include "core/solver/products/solve_products.h"
#include "core/study/study.h"
#include "core/validation/validate.h"
#include "tests/support/networks.h"
#include "tests/support/reference_lp.h"
#include "tests/support/suite.h"

#include <QTest>

#include <algorithm>
#include <array>
#include <cmath>

namespace stochtrans::test {

class LinkedLimitsTest : public QObject {
    Q_OBJECT

    static constexpr double share = 0.4;
    static constexpr double widestDemand = 100;

    static bool keepsEveryRule(const Scenario& scenario, const Result& result)
    {
        return checkPlans(instanceOf(scenario),
                          result.products.empty() ? std::vector{result.plan} : plansOf(result))
            .empty();
    }

    /// Two products of the sizes 1 and 2 for two linked shops, whose demands are uniform. One van takes them
    /// all.
    static Scenario oneVan(double load)
    {
        Scenario scenario{.suppliers = {{"Depot"}},
                          .consumers = {{"North"}, {"South"}},
                          .routes = {.cost = Table(1, 2, {1, 2})}};
        const Demand demand{.type = DemandType::Uniform, .max = widestDemand};
        for (const double size : {1, 2})
            scenario.products.push_back(
                {.name = std::to_string(size),
                 .size = size,
                 .suppliers = {{"Depot", 500, false}},
                 .consumers = {{"North", demand, 12 * size, 2}, {"South", demand, 15 + size, 3}}});
        scenario.correction.shortageLinks = scenario.correction.surplusLinks = {{0, 1, share}, {1, 0, share}};
        scenario.limits = {{.load = load}};
        return scenario;
    }

    /// The complementarity problem of two, case by case.
    static double correctionCost(double first, double second, double firstPenalty, double secondPenalty)
    {
        if (second <= share * first)
            return firstPenalty * std::max(first, 0.0) +
                   (first <= 0 ? secondPenalty * std::max(second, 0.0) : 0);
        if (first <= share * second)
            return secondPenalty * std::max(second, 0.0) +
                   (second <= 0 ? firstPenalty * std::max(first, 0.0) : 0);
        return (firstPenalty * (first - share * second) + secondPenalty * (second - share * first)) /
               (1 - share * share);
    }

    /// By the midpoint rule.
    static double costByQuadrature(const Product& product, double north, double south)
    {
        constexpr int points = 50;
        const Consumer& a = product.consumers[0];
        const Consumer& b = product.consumers[1];
        double sum = 0;
        for (int k = 0; k < points; ++k)
            for (int l = 0; l < points; ++l) {
                const double first = (k + 0.5) * widestDemand / points - north;
                const double second = (l + 0.5) * widestDemand / points - south;
                sum += correctionCost(first, second, a.shortagePenalty, b.shortagePenalty) +
                       correctionCost(-first, -second, a.surplusPenalty, b.surplusPenalty);
            }
        return north + 2 * south + sum / (points * points);
    }

    static InformationValue informationOf(const Scenario& scenario, std::optional<int> product = {})
    {
        const auto project = std::make_shared<const Project>(projectOf(scenario));
        const Instance instance = prepare(*project);
        return Study(project, instance, solve(instance)).of(product)->informationValue({});
    }

private slots:
    void aSharedVanAgreesWithASearchOfEveryPlanOnAGrid()
    {
        // The least cost of each product for each total, in steps of 2.
        constexpr int steps = 40;
        const Scenario scenario = oneVan(160);
        std::array<std::vector<double>, 2> least;
        for (std::size_t product = 0; product < 2; ++product) {
            least.at(product).assign(2 * steps + 1, unlimited);
            for (int north = 0; north <= steps; ++north)
                for (int south = 0; south <= steps; ++south) {
                    double& best = least.at(product)[north + south];
                    best = std::min(best, costByQuadrature(scenario.products[product], 2 * north, 2 * south));
                }
        }
        const auto bestWithin = [&](int load) {
            double best = unlimited;
            for (int first = 0; first <= 2 * steps; ++first)
                for (int second = 0; second <= 2 * steps && 2 * first + 4 * second <= load; ++second)
                    best = std::min(best, least[0][first] + least[1][second]);
            return best;
        };

        const Result result = solve(scenario);
        QVERIFY(result.status == Status::Converged && result.limitsBind && keepsEveryRule(scenario, result));
        double cost = 0;
        for (std::size_t product = 0; product < 2; ++product)
            cost += costByQuadrature(scenario.products[product], result.products[product].plan(0, 0),
                                     result.products[product].plan(0, 1));
        VERIFY_NEAR(cost, bestWithin(160), 5e-4 * cost);
        VERIFY_NEAR(result.expectedCost.value, cost, 2 * result.expectedCost.halfWidth());
        VERIFY_NEAR(result.limits[0].load, 160, 1e-6);
        VERIFY_NEAR(result.limits[0].value.value_or(0), (bestWithin(148) - bestWithin(172)) / 24, 0.1);
    }

    void limitsOnRoutesAgreeWithThePapersMethodUnderCapacities()
    {
        for (std::uint64_t seed = 1; seed <= 4; ++seed) {
            Scenario capped = generatedNetwork(3, 8, seed, seed % 2 == 0 ? 0.5 : -0.15);
            Scenario limited = capped;
            const Plan free = solve(capped).plan;
            Table& capacities = filled(capped, fields::capacity);
            for (int i = 0; i < free.rows(); ++i) {
                const auto j = static_cast<int>(std::ranges::max_element(free.row(i)) - free.row(i).begin());
                limited.limits.push_back({i, j, capacities(i, j) = free(i, j) / 2});
            }
            capped.solver.method = Method::FeasibleDirections;
            const Result result = solve(limited);
            QVERIFY(result.status == Status::Converged && result.limitsBind &&
                    keepsEveryRule(limited, result));
            const Model model(termsOf(capped));
            VERIFY_NEAR(costDifference(model, solve(capped).plan, model, result.plan).value, 0,
                        2e-4 * result.expectedCost.value);
        }
    }

    /// A link that does nothing sends packs, minimums, locks, yields and service levels the way of links.
    void withATraceOfALinkTheOptimumIsThatOfTheLinearProgram()
    {
        int bound = 0;
        for (std::uint64_t seed = 1; seed <= 120; ++seed) {
            const Scenario plain = awkwardProducts(seed);
            if (plain.limits.empty() || plain.consumerCount() < 2 || hasErrors(validate(plain)))
                continue;
            Scenario linked = plain;
            (seed % 2 == 0 || linked.products.empty() ? linked.correction : linked.products.back().correction)
                .shortageLinks = {{0, 1, 1e-9}};
            const std::optional<double> optimum = referenceOptimum(plain);
            if (!optimum) {
                VERIFY_CONTAINS(refusalOf([&] { std::ignore = solve(linked); }).toLower(), "no plan");
                continue;
            }
            const Result result = solve(linked);
            QVERIFY2(result.status == Status::Converged && keepsEveryRule(linked, result),
                     qPrintable(QString::number(seed)));
            VERIFY_NEAR(result.expectedCost.value, *optimum, 2e-3 * std::abs(*optimum) + 1e-3);
            bound += result.limitsBind ? 1 : 0;
        }
        QVERIFY(bound >= 15);
    }

    void aLimitWithRoomToSpareIsWorthNothing()
    {
        const Result result = solve(oneVan(1000));
        QVERIFY(result.status == Status::Converged && !result.limitsBind && result.limits[0].value == 0);
        std::atomic<bool> stop = false;
        QVERIFY(!solve(oneVan(1000),
                       {.onIteration = [&](const Iteration&, const Plan&) { stop = true; }, .stop = &stop})
                     .limitsBind);
    }

    void aRunThatIsCutShortKeepsTheLimitsAndThePacks()
    {
        Scenario scenario = oneVan(160);
        scenario.products[0].pack = 7;
        std::atomic<bool> stop = false;
        const Result result =
            solve(scenario, {.onIteration = [&](const Iteration& it, const Plan&) { stop = it.number == 2; },
                             .stop = &stop});
        QVERIFY(result.status == Status::Stopped && keepsEveryRule(scenario, result));
    }

    void bothValuesUnderALimitAreThoseOfANewsvendor()
    {
        // Freight is 1 and the penalties 9 and 0, so a delivery z costs z + 9 (100 - z)^2 / 200, and 89 would
        // be best.
        Scenario scenario{.suppliers = {{"Depot", 500, false}},
                          .consumers = {{"Shop", {.type = DemandType::Uniform, .max = 100}, 9, 0}},
                          .routes = {.cost = Table(1, 1, 1.0)}};
        scenario.limits = {{.load = 70}};
        const InformationValue value = informationOf(scenario);
        VERIFY_NEAR(value.vss.value, (50 + 112.5) - (70 + 40.5), 1e-4);
        // Foresight saves the freight of what is left over, and cannot pass the limit either.
        const Estimate evpi = value.evpi.value_or(Estimate());
        VERIFY_NEAR(evpi.value, 70.0 * 70 / 200, 2 * evpi.halfWidth());
        QVERIFY(evpi.halfWidth() < 0.5);
    }

    void foresightUnderLimitsAgreesWithALinearProgramForEachOutcome()
    {
        Scenario scenario = oneVan(160);
        scenario.correction = {};
        for (Product& product : scenario.products)
            for (Consumer& consumer : product.consumers)
                consumer.demand = {
                    .type = DemandType::Discrete, .values = {10, 70}, .probabilities = {0.5, 0.5}};
        double known = 0;
        for (unsigned outcome = 0; outcome < 16; ++outcome) {
            Scenario certain = scenario;
            for (unsigned k = 0; k < 4; ++k)
                certain.products[k / 2].consumers[k % 2].demand = {
                    .type = DemandType::Discrete,
                    .values = {(outcome >> k & 1) != 0 ? 70.0 : 10.0},
                    .probabilities = {1}};
            known += referenceOptimum(certain).value_or(missing) / 16;
        }
        const Estimate total = informationOf(scenario).evpi.value_or(Estimate());
        VERIFY_NEAR(total.value, referenceOptimum(scenario).value_or(missing) - known, 2 * total.halfWidth());
        QVERIFY(total.halfWidth() < 0.05 * total.value);

        // One product has the room that it uses, as the van is full.
        Scenario first = scenario;
        const Plan plan = solve(scenario).products[0].plan;
        first.products.pop_back();
        first.limits = {{.load = plan(0, 0) + plan(0, 1)}};
        VERIFY_NEAR(informationOf(scenario, 0).evpi.value_or(Estimate()).value,
                    informationOf(first).evpi.value_or(Estimate{missing}).value, 1e-6);
    }
};

const bool hasLinkedLimitsTest = registerSuite<LinkedLimitsTest>();

} // namespace stochtrans::test

#include "linked_limits_test.moc"
