#include "core/analysis/plan_costs.h"
#include "core/presentation/run_sentences.h"
#include "core/solver/course.h"
#include "core/solver/feasible_directions/curvature_step.h"
#include "core/solver/feasible_directions/paper_step.h"
#include "core/solver/feasible_directions/sample_size.h"
#include "core/solver/feasible_directions/surrogate_step.h"
#include "core/solver/feasible_directions/termination.h"
#include "tests/support/networks.h"
#include "tests/support/suite.h"

#include <stochtrans/solve.h>

#include <QTest>

#include <algorithm>
#include <array>
#include <cmath>

namespace stochtrans::test {

class StepTest : public QObject {
    Q_OBJECT

    /// Newsvendors with demand uniform from zero to these limits, whose costs are parabolas. With a freight
    /// of 2 and penalties of 6 and 2, each takes half its limit.
    static Scenario newsvendors(const std::vector<double>& limits)
    {
        Scenario scenario{.suppliers = {{"S", 10'000, false}}};
        for (const double limit : limits)
            scenario.consumers.push_back(
                {std::to_string(limit), {.type = DemandType::Uniform, .max = limit}, 6, 2});
        scenario.routes.cost = Table(1, scenario.consumerCount(), 2.0);
        return scenario;
    }

    /// With a test that it passes or fails by far.
    static Observation observed(const Model& model, const Plan& plan, double statistic = 1e9,
                                std::int64_t samples = 4000)
    {
        Observation seen{.sampling = {{}, samples}};
        seen.sample = sampleSlopes(model, seen.sampling, plan, {.covariance = true});
        seen.noise.covariance = seen.sample.covariance;
        seen.locals = localCosts(model.ownCosts(), model.delivered(plan), seen.sample);
        seen.cost = seen.sample.cost.estimate(0.95);
        seen.negligible = 1e-6;
        seen.hotelling.test = {statistic, 4};
        return seen;
    }

private slots:
    void thePapersStepHasOneLengthUpToTheFirstBound()
    {
        const Scenario scenario{.suppliers = {{"A", 30}, {"B", 30}},
                                .consumers = std::vector<Consumer>(3),
                                .routes = {.cost = Table(2, 3, {1, 2, 6, 2, 1, 3})}};
        // d is (-2, -1, 3) and (0, -1, 1).
        const Plan start(2, 3, {9, 9, 12, 10, 10, 10});
        const Observation seen{
            .projection = project(Network(termsOf(scenario)), start, std::vector<double>(3), 0.1, 0)};
        for (const auto& [nominal, length] : {std::pair(1.0, 1.0), {8.0, 4.0}}) {
            Plan plan = start;
            QCOMPARE(PaperStep(nominal).take(seen, plan), length / nominal);
            const Plan expected(2, 3,
                                {9 + 2 * length, 9 + length, 12 - 3 * length, 10, 10 + length, 10 - length});
            for (std::size_t k = 0; k < 6; ++k)
                VERIFY_NEAR(plan.values()[k], expected.values()[k], 1e-12 * expected.values()[k]);
        }
    }

    void theStepByCurvatureServesDeliveriesOfAnyScaleAtOnce()
    {
        const Model model(termsOf(newsvendors({2, 2000})));
        const Smoothing smoothing(model.ownCosts());
        const Interrupt never;
        DirectionFinder finder(model, smoothing, never);
        Plan plan(1, 2, {0.4, 1500});
        // Each cost rises by kink / limit / 2 times the square of the distance.
        VERIFY_NEAR(finder.prospect(observed(model, plan), plan).saving, 2 * 0.6 * 0.6 + 0.002 * 500 * 500,
                    0.01);
        CurvatureStep(finder).take(observed(model, plan), plan);
        VERIFY_NEAR(plan(0, 0), 1, 1e-3);
        VERIFY_NEAR(plan(0, 1), 1000, 0.1);
    }

    void onParabolasTheScaledDirectionPromisesWhatTheFlowSolverFinds()
    {
        for (std::uint64_t seed = 1; seed <= 30; ++seed) {
            Scenario scenario = awkwardNetwork(seed);
            // With the stock on hand, no delivery comes near an end of such a demand. The first unit saves
            // about 10.
            for (Consumer& consumer : scenario.consumers) {
                const double steepness = 1000 * consumer.shortagePenalty;
                consumer = {consumer.name,
                            {.type = DemandType::Uniform, .max = 20'000},
                            10 + 0.05 * steepness,
                            0.95 * steepness};
                consumer.onHand = 1000;
            }
            for (Supplier& supplier : scenario.suppliers)
                supplier.shipAll = false;
            const Model model(termsOf(scenario));
            const Smoothing smoothing(model.ownCosts());
            const Interrupt never;
            const Plan start = cheapestPlan(model.network());
            const double saving = exactCost(scenario, start) - solve(scenario).expectedCost.value;
            VERIFY_NEAR(
                DirectionFinder(model, smoothing, never).prospect(observed(model, start), start).saving,
                saving, 0.01 * saving + 1e-2);
        }
    }

    void aSearchDriftsWhileItsStepsLeadDownhill()
    {
        Course course;
        std::array costs{LocalCost{.scale = 1, .slope = -1, .error = 0.01}};
        const auto step = [&](double slope) {
            costs[0].delivered += 1;
            costs[0].slope = slope;
            course.follow(0, costs, 1);
        };
        for (int k = 0; k < 50; ++k)
            step(-1);
        QVERIFY(course.drifts());
        VERIFY_NEAR(costs[0].momentum, 0.8, 1e-3);
        step(-0.1); // One standard error.
        QVERIFY(!course.drifts() && costs[0].momentum == 0);
        VERIFY_NEAR(course.descentLeft(), 0.1, 1e-12);
        step(1);
        step(-1);
        QVERIFY(!course.drifts()); // What went before the rise is forgotten.
    }

    void theSurrogatesStepServesDeliveriesOfAnyScaleAtOnce()
    {
        const Scenario scenario = newsvendors({2, 2000});
        const Model model(termsOf(scenario));
        const Smoothing smoothing(model.ownCosts());
        const Interrupt never;
        SurrogateStep step(model, smoothing, never);
        Plan plan(1, 2, {0.4, 1500});

        step.take(observed(model, plan), plan);
        VERIFY_NEAR(plan(0, 0), 1, 1e-3);
        VERIFY_NEAR(plan(0, 1), 1000, 0.1);
    }

    void theSampleSizeFollowsEquation18WithinItsLimits()
    {
        const Scenario scenario = newsvendors({200});
        const Model model(termsOf(scenario));
        Observation seen = observed(model, Plan(1, 1, 40.0), 1e9, 1000);
        const auto sizeFor = [&](double distance, double stepShare) {
            seen.hotelling.rank = 2;
            seen.hotelling.distance = distance;
            return nextSampleSize(model, seen, stepShare, StepRule::Paper);
        };
        QCOMPARE(sizeFor(1.0 / 32, 1), 4 * 2 * 4 * 32);
        QCOMPARE(sizeFor(1.0 / 32, 0.5), 4 * 2 * 4 * 64);
        QCOMPARE(sizeFor(1e-9, 1), 8000);
        QCOMPARE(sizeFor(1e9, 1), 500);
    }

    void aRunEndsOnlyWhenEveryConditionHolds()
    {
        Scenario scenario = newsvendors({200});
        scenario.solver.tolerance = 0.05;
        const Model model(termsOf(scenario));
        const Smoothing smoothing(model.ownCosts());
        const SolveControl control;
        const Run run(scenario.solver, control);
        const Plan plan(1, 1, 100.0);
        DirectionFinder finder(model, smoothing, run.interrupt());
        Termination termination(model, smoothing, finder, run);
        const Observation settled = observed(model, plan, 1);
        QVERIFY(!termination.obstacleAt(settled, plan) &&
                termination.judge(settled, StepRule::Paper) == Status::Converged);
        std::array<Observation, 4> spoilt{settled, settled, settled, settled};
        spoilt[0].hotelling.test.statistic = 5;
        spoilt[1].cost.upper *= 2;
        spoilt[2].sampling.count = 1000;
        spoilt[3].locals.front().slope += 0.01;
        const std::array obstacles{Obstacle::Gradient, Obstacle::WideInterval, Obstacle::SmallSample,
                                   Obstacle::CertainSaving};
        for (std::size_t k = 0; k < spoilt.size(); ++k) {
            spoilt.at(k).obstacle = termination.obstacleAt(spoilt.at(k), plan);
            QVERIFY(spoilt.at(k).obstacle == obstacles.at(k));
            QVERIFY(!Termination(model, smoothing, finder, run).judge(spoilt.at(k), StepRule::Paper));
        }

        int iterations = 1;
        while (iterations < 1000 && termination.judge(spoilt[0], StepRule::Paper) != Status::Stalled)
            ++iterations;
        VERIFY_NEAR(iterations, 300, 5); // As docs/methods.md says.
    }

    void thePapersStepReachesTheOptimumByItself()
    {
        for (const SolverOptions& options : {SolverOptions{.step = 500}, {.stepChoice = StepChoice::Paper}}) {
            Scenario scenario = example("canneries");
            scenario.solver = options;
            scenario.solver.method = Method::FeasibleDirections;
            scenario.solver.tolerance = 0.005;
            const Result result = solve(scenario);
            QCOMPARE(result.status, Status::Converged);
            VERIFY_NEAR(exactCost(scenario, result.plan), 204.984213258,
                        1e-3 * 205); // The optimum, by HiGHS.
            QVERIFY(!result.iterations.front().step);
            QCOMPARE(std::ranges::count(result.iterations, StepRule::Paper, &Iteration::step),
                     std::ssize(result.iterations) - 1);
            QVERIFY(!methodRemark(result, result.method).contains("handed over"));
            for (const Iteration& it : std::span(result.iterations).subspan(1)) {
                const StepLength length = it.stepLength.value_or(StepLength());
                QVERIFY(length.taken > 0 && length.taken <= length.nominal &&
                        length.nominal == options.step.value_or(length.nominal));
                QCOMPARE(it.obstacle.has_value(), it.number < std::ssize(result.iterations));
            }
        }
    }

    void theFirstExampleEndsByTheMethodsOwnSteps()
    {
        Scenario scenario = example("regional-grocer");
        for (scenario.solver.seed = 1; scenario.solver.seed <= 10; ++scenario.solver.seed) {
            const Result result = solve(scenario);
            QVERIFY(result.method == Method::FeasibleDirections && result.status == Status::Converged);
            QVERIFY(!handOver(result.iterations) && result.iterations.size() < 40);
        }
    }

    void generatedNetworksEndByTheMethodsOwnStepsAtTheBestPlan()
    {
        for (std::uint64_t seed = 1; seed <= 9; ++seed) {
            const int suppliers = 1 + static_cast<int>(seed);
            Scenario scenario =
                generatedNetwork(suppliers, 3 * suppliers, seed, std::array{0.0, 0.5, -0.1}.at(seed % 3));
            const Plan best = solve(scenario).plan;
            scenario.solver.method = Method::FeasibleDirections;
            const Result result = solve(scenario);
            QVERIFY(result.status == Status::Converged && !handOver(result.iterations));
            const Model model(termsOf(scenario));
            QVERIFY(costDifference(model, best, model, result.plan).value < 1e-3 * result.expectedCost.value);
        }
    }

    void demandThatIsAlmostCertainDoesNotShortenTheSteps()
    {
        for (const auto& [narrowed, coupling] : {std::pair(1, 0.5), {6, 0.0}, {6, 0.5}}) {
            Scenario scenario = generatedNetwork(3, 6, 1, coupling);
            for (Consumer& consumer : std::span(scenario.consumers).first(narrowed))
                consumer.demand.sd = 1e-4;
            const Plan best = solve(scenario).plan;
            scenario.solver.method = Method::FeasibleDirections;
            const Result result = solve(scenario);
            const Model model(termsOf(scenario));
            QVERIFY(costDifference(model, best, model, result.plan).value < 1e-3 * result.expectedCost.value);
        }
    }

    void aRunSaysWhyItWasNotWhatWasAskedFor()
    {
        Scenario scenario = example("aircraft");
        scenario.solver = {.method = Method::FeasibleDirections, .maxIterations = 5, .step = 3};
        VERIFY_CONTAINS(methodRemark(solve(scenario), Method::FeasibleDirections),
                        "the fixed step of 3 is too long");
        scenario = example("steel");
        scenario.solver.method = Method::FeasibleDirections;
        VERIFY_CONTAINS(methodRemark(solve(scenario), Method::FeasibleDirections),
                        "The surrogate method ran");
    }
};

const bool hasStepTest = registerSuite<StepTest>();

} // namespace stochtrans::test

#include "step_test.moc"
