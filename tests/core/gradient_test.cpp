#include "core/model/correction.h"
#include "core/model/delivery_cost.h"
#include "core/random/moments.h"
#include "core/sampling/cost_sample.h"
#include "core/sampling/simulation.h"
#include "core/sampling/slope_sample.h"
#include "core/support/linear_algebra.h"
#include "tests/support/networks.h"
#include "tests/support/suite.h"

#include <stochtrans/solve.h>

#include <QTest>

#include <algorithm>

namespace stochtrans::test {

class GradientTest : public QObject {
    Q_OBJECT

    static Scenario twoShops(double coupling, double correlation)
    {
        const Table matrix(2, 2, {2, coupling, coupling, 2});
        return {.suppliers = {{"Depot", 500, false}},
                .consumers = {{"A", {.mean = 100, .sd = 20}, 10, 2}, {"B", {.mean = 100, .sd = 20}, 10, 2}},
                .routes = {.cost = Table(1, 2)},
                .correction = {matrix, matrix},
                .correlation = {correlation}};
    }

private slots:
    void agreesWithCentralDifferencesOnCommonDraws()
    {
        for (const auto& [coupling, correlation] :
             {std::pair(1.2, 0.0), std::pair(-1.0, 0.0), std::pair(-1.0, 0.6)}) {
            const Scenario scenario = twoShops(coupling, correlation);
            const Model model(termsOf(scenario));
            const Sampling sampling{{}, 400'000};
            const Moments slope = sampleSlopes(model, sampling, Table(1, 2, {105, 95}), {}).slope(0);
            const Moments change =
                sampleCostChange(model, sampling, Table(1, 2, {104.5, 95}), Table(1, 2, {105.5, 95}), {});
            VERIFY_NEAR(slope.mean(), change.mean(), 4 * (change.standardError() + slope.standardError()));
        }
    }

    /// The figures are from an independent simulation, which gives (-2.36, -3.55) without the jump.
    void theJumpTermGivesTheCheckValue()
    {
        const Scenario scenario = twoShops(-1, 0);
        const SlopeSample sample =
            sampleSlopes(Model(termsOf(scenario)), {{}, 400'000}, Table(1, 2, {105, 95}), {});
        VERIFY_NEAR(sample.cost.mean(), 144.9, 0.05 + 4 * sample.cost.standardError());
        VERIFY_NEAR(sample.slope(0).mean(), -3.29, 0.04);
        VERIFY_NEAR(sample.slope(1).mean(), -3.89, 0.04);
    }

    /// The links are strong and of both signs, so that the local estimate alone would be off.
    void theLocalJumpTermIsUnbiased()
    {
        constexpr int size = 12;
        Scenario scenario = linkedNetwork(1, size, 1, -0.26, 3);
        for (std::size_t k = 0; k < scenario.correction.shortageLinks.size(); k += 4)
            scenario.correction.shortageLinks[k].value = 0.5;
        scenario.routes.cost = Table(1, size);
        Plan plan(1, size);
        for (int j = 0; j < size; ++j)
            plan(0, j) = 0.9 * scenario.consumers[j].demand.mean;
        for (const Correlation& correlation :
             {Correlation{}, Correlation{.common = 0.5}, Correlation{.matrix = uniformMatrix(size, 0.7)},
              Correlation{.common = -1.0 / (size - 1)}}) {
            scenario.correlation = correlation;
            const Model model(termsOf(scenario));
            const Sampling sampling{{}, 200'000};
            const SlopeSample sample = sampleSlopes(model, sampling, plan, {});
            Plan less = plan;
            Plan more = plan;
            double slope = 0;
            double error = 0;
            for (int j = 0; j < size; ++j) {
                less(0, j) -= 0.5;
                more(0, j) += 0.5;
                slope += sample.slope(j).mean();
                error += sample.slope(j).standardError();
            }
            const Moments change = sampleCostChange(model, sampling, less, more, {});
            VERIFY_NEAR(slope, change.mean(), 3 * change.standardError() + 2 * error);
        }
    }

    void theLocalEstimateIsExactForPairs()
    {
        constexpr int size = 10;
        Scenario scenario = generatedNetwork(1, size, 1);
        for (int j = 0; j < size; ++j)
            scenario.correction.shortageLinks.push_back({j, j ^ 1, -0.1 - 0.07 * j});
        scenario.correction.surplusLinks = scenario.correction.shortageLinks;
        Dice dice(1);
        Table gaps(size, batchSize);
        std::ranges::generate(gaps.values(), [&] { return dice.between(-40, 40); });
        const Terms terms = termsOf(scenario);
        const auto stage = makeCorrection(terms.view());
        const auto corrector = stage->makeCorrector();
        const Table& estimates =
            corrector->correct(gaps, batchSize, {.slopes = true, .jumps = true}, {}).jumps;
        for (int j = 0; j < size; ++j) {
            Table spare = gaps;
            const std::vector<double> exact = corrector->exactJumps(spare, std::vector(batchSize, j), {});
            for (int s = 0; s < batchSize; ++s)
                VERIFY_NEAR(estimates(j, s), exact[s], 1e-5 * std::abs(exact[s]) + 1e-4);
        }
    }

    void forwardDifferencesAgreeWithTheExactSlope()
    {
        for (Scenario scenario : {generatedNetwork(1, 6, 3, 0.8), linkedNetwork(1, 20, 3, 0.2)}) {
            scenario.correction.surplus = {}; // So that both kinds of side are tried.
            const Model model(termsOf(scenario));
            const Plan plan(1, scenario.consumerCount(), 100.0);
            const SlopeSample exact = sampleSlopes(model, {{}, 2000}, plan, {});
            const SlopeSample differences = sampleSlopes(model, {{}, 2000}, plan, {.differenceStep = 1e-6});
            for (int j = 0; j < scenario.consumerCount(); ++j)
                VERIFY_NEAR(differences.slope(j).mean(), exact.slope(j).mean(), 1e-4);
        }
    }

    void intervalsCoverTheClosedForm()
    {
        Scenario scenario = example("canneries");
        scenario.solver = {.method = Method::FeasibleDirections, .tolerance = 0.02};
        int covered = 0;
        for (scenario.solver.seed = 1; scenario.solver.seed <= 400; ++scenario.solver.seed) {
            const Result result = solve(scenario);
            const double exact = exactCost(scenario, result.plan);
            covered += result.expectedCost.lower <= exact && exact <= result.expectedCost.upper ? 1 : 0;
        }
        VERIFY_NEAR(covered, 380, 13); // Three standard deviations of the count.
    }
};

const bool hasGradientTest = registerSuite<GradientTest>();

} // namespace stochtrans::test

#include "gradient_test.moc"
