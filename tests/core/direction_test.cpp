#include "core/random/special_functions.h"
#include "core/solver/feasible_directions/hotelling.h"
#include "core/solver/feasible_directions/pooled_covariance.h"
#include "core/solver/feasible_directions/projection.h"
#include "core/support/linear_algebra.h"
#include "tests/support/networks.h"
#include "tests/support/suite.h"

#include <stochtrans/solve.h>

#include <QTest>

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <numeric>

namespace stochtrans::test {

class DirectionTest : public QObject {
    Q_OBJECT

    /// One supplier who ships all, so that the gradient is just these costs.
    static Scenario oneSupplier(const std::vector<double>& costs, double stock)
    {
        const int count = static_cast<int>(costs.size());
        return {.suppliers = {{"S", stock}},
                .consumers = std::vector<Consumer>(count),
                .routes = {.cost = Table(1, count, costs)}};
    }

    static Projection projected(const Scenario& scenario, const std::vector<double>& amounts, double step = 0)
    {
        const int count = scenario.consumerCount();
        return project(Network(termsOf(scenario)), Plan(1, count, amounts), std::vector<double>(count), 0.1,
                       step);
    }

    static std::vector<double> directionOf(const Projection& projection)
    {
        std::vector<double> direction;
        for (const Column& column : projection.columns.front())
            direction.push_back(std::round(1e9 * column.direction) / 1e9);
        return direction;
    }

    /// A plan between the optimum and another, that costs 1% more than the optimum.
    static Plan onePercentWorse(const Model& model, const Plan& optimum, const Plan& other)
    {
        const auto blended = [&](double share) {
            Plan plan = optimum;
            std::ranges::transform(optimum.values(), other.values(), plan.values().begin(),
                                   [share](double a, double b) { return std::lerp(a, b, share); });
            return plan;
        };
        const auto costOf = [&](const Plan& plan) { return model.exactCost(plan).value_or(missing); };
        return blended(math::firstWhere(
            0, 1, [&](double share) { return costOf(blended(share)) >= 1.01 * costOf(optimum); }));
    }

    /// In how many of so many samples the method would not stop at this plan.
    static int rejections(Scenario scenario, const Plan& plan, int trials)
    {
        int count = 0;
        for (int seed = 1; seed <= trials; ++seed) {
            scenario.solver = {.method = Method::FeasibleDirections,
                               .seed = seed,
                               .maxIterations = 1,
                               .maxSamples = 2000,
                               .initialSamples = 2000,
                               .testConfidence = 0.9};
            count += solve(scenario, {.start = plan}).iterations.front().obstacle ? 1 : 0;
        }
        return count;
    }

private slots:
    void theProjectionKeepsTheStockAndTheBounds()
    {
        Scenario scenario = oneSupplier({1, 2, 6}, 30);
        QCOMPARE(directionOf(projected(scenario, {10, 10, 10})), std::vector({-2.0, -1.0, 3.0}));
        QCOMPARE(directionOf(projected(scenario, {20, 10, 0})), std::vector({-0.5, 0.5, 0.0}));
        QCOMPARE(directionOf(projected(scenario, {30, 0, 0})), std::vector({0.0, 0.0, 0.0}));
        scenario.routes.capacity = Table(1, 3, {10, unlimited, unlimited});
        QCOMPARE(directionOf(projected(scenario, {10, 10, 10})), std::vector({0.0, -2.0, 2.0}));
    }

    void yieldsAndKeptStockEnterTheGradient()
    {
        Scenario scenario = oneSupplier({5}, 30);
        scenario.suppliers[0] = {"S", 30, false, 1};
        scenario.routes.yield = Table(1, 1, 3.0);
        // The route's gradient is 5 + 3 * -4 = -7, and that of kept stock is 1.
        const Projection projection =
            project(Network(termsOf(scenario)), Plan(1, 1, 10.0), std::vector{-4.0}, 0.1, 0);
        QCOMPARE(directionOf(projection), std::vector({-4.0, 4.0}));
        QCOMPARE(deliveryFalls(projection.columns, 1).front(), -12.0);
    }

    void aShipmentWithinEpsilonOfItsBoundIsHeld()
    {
        // Without a margin d is (-3, 1, 2), so epsilon = 0.1 * min(10, 4 * 1).
        const Projection projection = projected(oneSupplier({1, 5, 6}, 20.25), {10, 10, 0.25}, 4);
        QCOMPARE(projection.epsilons.front(), 0.4);
        QCOMPARE(directionOf(projection), std::vector({-2.0, 2.0, 0.0}));
    }

    void theProjectionIsTheNearestOfAllFaces()
    {
        Dice dice(1);
        constexpr int count = 6;
        for (int trial = 0; trial < 200; ++trial) {
            std::vector<double> gradient(count);
            std::vector<double> amounts(count);
            std::ranges::generate(gradient, [&] { return dice.between(0, 10); });
            std::ranges::generate(amounts, [&] { return dice.below(2); });
            const auto distance = [&](const std::vector<double>& direction) {
                double squares = 0;
                for (int j = 0; j < count; ++j)
                    squares += amounts[j] == 0 && direction[j] > 0 ? unlimited
                                                                   : std::pow(direction[j] - gradient[j], 2);
                return squares;
            };
            double least = unlimited;
            for (unsigned face = 1; face < 1 << count; ++face) {
                double mean = 0;
                for (int j = 0; j < count; ++j)
                    mean += (face >> j & 1) * gradient[j] / std::popcount(face);
                std::vector<double> direction(count);
                for (int j = 0; j < count; ++j)
                    direction[j] = (face >> j & 1) * (gradient[j] - mean);
                least = std::min(least, distance(direction));
            }
            VERIFY_NEAR(distance(directionOf(projected(oneSupplier(gradient, count), amounts))), least, 1e-6);
        }
    }

    void theStartFillsTheCheapestRoutes()
    {
        Scenario scenario = oneSupplier({3, 1, 2}, 30);
        scenario.routes.capacity = Table(1, 3, {unlimited, 8, 15});
        QVERIFY(cheapestPlan(Network(termsOf(scenario))) == Plan(1, 3, {7, 8, 15}));
    }

    void hotellingsStatisticIsThatOfTheContrasts()
    {
        // The contrasts (g1 - g3, g2 - g3) are (-5, -4), with the covariance [13 10; 10 12].
        const SlopeNoise noise{Table(3, 3, {4, 1, 0, 1, 3, 0, 0, 0, 9}), 42, 42};
        const double distance = (12.0 * 25 - 2 * 10 * 20 + 13 * 16) / (13 * 12 - 10 * 10);
        const HotellingTest result =
            testDirection(projected(oneSupplier({1, 2, 6}, 30), {10, 10, 10}), noise, 0.95, {});
        QCOMPARE(result.rank, 2);
        VERIFY_NEAR(result.test.statistic, (42 - 2) / 2.0 * distance, 1e-9);
        // With 2 and v degrees of freedom, Fisher's quantile is v / 2 ((1 - level)^(-2 / v) - 1).
        VERIFY_NEAR(result.test.threshold, 20 * (std::pow(0.05, -1.0 / 20) - 1), 1e-6);
    }

    void aRouteLeavesItsBoundInTheTestOnlyIfNoiseCannotExplainItsPull()
    {
        // The third route is cheaper by 1, and that difference has the standard error sqrt(2 / draws).
        const Projection projection = projected(oneSupplier({2, 2, 1}, 30), {15, 15, 0});
        QCOMPARE(testDirection(projection, {identityMatrix(3), 8, 8}, 0.95, {}).rank, 1);
        QCOMPARE(testDirection(projection, {identityMatrix(3), 32, 32}, 0.95, {}).rank, 2);
    }

    void theCovarianceRemembersARareSlope()
    {
        const auto sampleOf = [](int count, double variance) {
            SlopeSample sample{{}, {}, {}, Table(1, 1, variance)};
            sample.cost.add(std::vector<double>(count));
            return sample;
        };
        const std::array costs{DeliveryCost{certainDemand(1), {2, 1}}};
        PooledCovariance pooled;
        pooled.add(sampleOf(100, 18));
        VERIFY_NEAR(pooled.matrix(costs)(0, 0), 18 + 3.0 * 3 / 100, 1e-12);
        pooled.add(sampleOf(100, 0));
        VERIFY_NEAR(pooled.draws(), 180.0 * 180 / 164,
                    1e-9); // Kish's effective size, for weights of 0.8 and 1.
        VERIFY_NEAR(pooled.matrix(costs)(0, 0), 8 + 3.0 * 3 / pooled.draws(), 1e-12);
    }

    void theStopRejectsAnOptimumAtItsLevelAndAWorsePlanAlways_data()
    {
        QTest::addColumn<int>("suppliers");
        QTest::addColumn<int>("consumers");
        QTest::newRow("2 x 5") << 2 << 5;
        QTest::newRow("5 x 12") << 5 << 12;
        QTest::newRow("10 x 30") << 10 << 30;
    }

    void theStopRejectsAnOptimumAtItsLevelAndAWorsePlanAlways()
    {
        QFETCH(int, suppliers);
        QFETCH(int, consumers);
        int rejected = 0;
        for (std::uint64_t seed = 1; seed <= 4; ++seed) {
            const Scenario scenario = generatedNetwork(suppliers, consumers, seed);
            const Model model(termsOf(scenario));
            const Plan optimum = solve(scenario).plan; // Proven by the flow solver.
            rejected += rejections(scenario, optimum, 100);

            // One plan makes wrong deliveries. The other makes the right ones, from all suppliers alike.
            const std::vector<double> delivered = model.delivered(optimum);
            const double total = std::reduce(delivered.begin(), delivered.end());
            Plan scattered = optimum;
            for (int i = 0; i < suppliers; ++i)
                for (int j = 0; j < consumers; ++j)
                    scattered(i, j) = scenario.suppliers[i].stock * delivered[j] / total;
            for (const Plan& other : {cheapestPlan(model.network()), scattered})
                QCOMPARE(rejections(scenario, onePercentWorse(model, optimum, other), 5), 5);
        }
        VERIFY_NEAR(rejected, 40,
                    18); // A tenth of the samples, within three standard deviations of the count.
    }
};

const bool hasDirectionTest = registerSuite<DirectionTest>();

} // namespace stochtrans::test

#include "direction_test.moc"
