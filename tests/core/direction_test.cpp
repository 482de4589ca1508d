#include "core/solver/feasible_directions/hotelling.h"
#include "core/solver/feasible_directions/projection.h"
#include "tests/support/networks.h"
#include "tests/support/suite.h"

#include <stochtrans/solve.h>

#include <QTest>

#include <algorithm>
#include <cmath>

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
        for (const Column& column : projection.suppliers.front())
            direction.push_back(std::round(1e9 * column.direction) / 1e9);
        return direction;
    }

    /// Slopes with the mean zero and this covariance.
    static SlopeSample sampleWith(const Table& covariance, int count)
    {
        SlopeSample sample{
            {}, std::vector<Moments>(covariance.rows()), std::vector<Moments>(covariance.rows()), covariance};
        for (int k = 0; k < count; ++k)
            sample.cost.add(0);
        return sample;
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
        QCOMPARE(projection.deliveryChange(1, 0.5).front(), -6.0);
    }

    void aShipmentWithinEpsilonOfItsBoundIsHeld()
    {
        // Without a margin d is (-3, 1, 2), so epsilon = 0.1 * min(10, 4 * 1).
        const Projection projection = projected(oneSupplier({1, 5, 6}, 20.25), {10, 10, 0.25}, 4);
        QCOMPARE(projection.epsilon, 0.4);
        QCOMPARE(directionOf(projection), std::vector({-2.0, 2.0, 0.0}));
        QCOMPARE(projection.heldBack, 0.25 * (6 - 3));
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
        const SlopeSample sample = sampleWith(Table(3, 3, {4, 1, 0, 1, 3, 0, 0, 0, 9}), 42);
        const double distance = (12.0 * 25 - 2 * 10 * 20 + 13 * 16) / (13 * 12 - 10 * 10);
        const HotellingTest result =
            testDirection(projected(oneSupplier({1, 2, 6}, 30), {10, 10, 10}), sample, 0.95, {});
        QCOMPARE(result.rank, 2);
        VERIFY_NEAR(result.test.statistic, (42 - 2) / 2.0 * distance, 1e-9);
        // With 2 and v degrees of freedom, Fisher's quantile is v / 2 ((1 - level)^(-2 / v) - 1).
        VERIFY_NEAR(result.test.threshold, 20 * (std::pow(0.05, -1.0 / 20) - 1), 1e-6);
        VERIFY_NEAR(result.noiseFree, 0, 1e-9);
    }

    void aGradientWithoutNoiseIsLeftToTheOtherTest()
    {
        // Only the third slope varies, so the difference of the first two, 1 / sqrt(2) long, is certain.
        const SlopeSample sample = sampleWith(Table(3, 3, {0, 0, 0, 0, 0, 0, 0, 0, 9}), 42);
        const HotellingTest result =
            testDirection(projected(oneSupplier({1, 2, 1.5}, 30), {10, 10, 10}), sample, 0.95, {});
        QCOMPARE(result.rank, 1);
        QVERIFY(result.noiseFree >= std::sqrt(0.5) - 1e-9);
    }

    void atTheOptimumTheTestPassesAsOftenAsItsLevelSays()
    {
        const Scenario scenario = generatedNetwork(2, 5, 1);
        const Model model(termsOf(scenario));
        const Plan optimum = solve(scenario).plan;
        int passed = 0;
        for (std::uint32_t trial = 0; trial < 400; ++trial) {
            const SlopeSample sample =
                sampleSlopes(model, {{.iteration = trial}, 500}, optimum, {.covariance = true});
            passed +=
                testDirection(project(model.network(), optimum, sample.meanSlopes(), 0.1, 0), sample, 0.9, {})
                        .passes()
                    ? 1
                    : 0;
        }
        VERIFY_NEAR(passed, 360, 18); // Three standard deviations of the count.
    }
};

const bool hasDirectionTest = registerSuite<DirectionTest>();

} // namespace stochtrans::test

#include "direction_test.moc"

#include <bit>
