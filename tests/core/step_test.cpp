#include "core/presentation/run_sentences.h"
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

    /// With the exact slopes in place of the sampled ones, and a test that they pass or fail by far.
    static Observation observed(const Model& model, const Plan& plan, double statistic = 1e9,
                                std::int64_t samples = 4000)
    {
        Observation seen{.sampling = {{}, samples}};
        seen.sample = sampleSlopes(model, seen.sampling, plan, {});
        const std::vector<double> delivered = model.delivered(plan);
        for (int j = 0; j < model.consumerCount(); ++j)
            seen.slopes.push_back(model.ownCosts()[j].slope(delivered[j]));
        seen.cost = seen.sample.cost.estimate(0.95);
        seen.negligible = 1e-6;
        seen.projection = project(model.network(), plan, seen.slopes, 0.1, 0);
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

    void theStepByCurvatureLandsAtTheBottomOfAParabola()
    {
        const Scenario scenario = newsvendors({200});
        const Model model(termsOf(scenario));
        const Smoothing smoothing(model.ownCosts());
        const Interrupt never;
        // A statistic of 2 says that half the direction is noise.
        for (const auto& [statistic, expected] : {std::pair(1e9, 100.0), {2.0, 70.0}}) {
            Plan plan(1, 1, 40.0);
            CurvatureStep(model.network(), smoothing, never).take(observed(model, plan, statistic), plan);
            VERIFY_NEAR(plan(0, 0), expected, 0.015 * 60);
        }
    }

    void theSurrogatesStepServesDeliveriesOfAnyScaleAtOnce()
    {
        const Scenario scenario = newsvendors({2, 2000});
        const Model model(termsOf(scenario));
        const Smoothing smoothing(model.ownCosts());
        const Interrupt never;
        SurrogateStep step(model, smoothing, never, 1);
        Plan plan(1, 2, {0.4, 1500});
        // Each cost rises by kink / limit / 2 times the square of the distance.
        VERIFY_NEAR(step.promise(observed(model, plan), plan), 2 * 0.6 * 0.6 + 0.002 * 500 * 500, 0.01);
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
        Termination termination(model, smoothing, run);
        const Observation settled = observed(model, plan, 1);
        QVERIFY(!termination.obstacleAt(settled, plan) &&
                termination.judge(settled, StepRule::Paper) == Status::Converged);
        std::array<Observation, 5> spoilt{settled, settled, settled, settled, settled};
        spoilt[0].hotelling.test.statistic = 5;
        spoilt[1].cost.upper *= 2;
        spoilt[2].sampling.count = 1000;
        spoilt[3].hotelling.noiseFree = 0.1;
        spoilt[4].projection.heldBack = 0.1;
        const std::array obstacles{Obstacle::Gradient, Obstacle::WideInterval, Obstacle::SmallSample,
                                   Obstacle::CertainSaving, Obstacle::CertainSaving};
        for (std::size_t k = 0; k < spoilt.size(); ++k) {
            spoilt.at(k).obstacle = termination.obstacleAt(spoilt.at(k), plan);
            QVERIFY(spoilt.at(k).obstacle == obstacles.at(k));
            QVERIFY(!Termination(model, smoothing, run).judge(spoilt.at(k), StepRule::Paper));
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
