#include "core/analysis/analysis.h"

#include "core/recourse/cost_sample.h"

#include <algorithm>
#include <cmath>

namespace stochtrans {
namespace {

Sampling analysisSampling(const Scenario& scenario, const Progress& progress)
{
    return {{scenario.solver.seed, Purpose::Analysis}, affordableSamples(scenario), progress};
}

/// Two scenarios turn the same random numbers into their own demands.
struct DifferenceTally final : Tally {
    DifferenceTally(const PricedPlan& firstPlan, const PricedPlan& secondPlan, const Recourse& secondRecourse,
                    const Sampling& sampling)
        : first(firstPlan), second(secondPlan), twin(secondRecourse, sampling)
    {
    }

    void add(Outcome& outcome) override
    {
        twin.select(outcome.index());
        moments.add(second.draw(twin) - first.draw(outcome));
    }
    void merge(Tally& later) override { moments.merge(static_cast<DifferenceTally&>(later).moments); }

    const PricedPlan& first;
    const PricedPlan& second;
    Outcome twin;
    Moments moments;
};

} // namespace

std::int64_t affordableSamples(const Scenario& scenario)
{
    const double consumers = scenario.consumerCount();
    const double correlating = scenario.correlation.matrix.empty() ? 0 : consumers * consumers / 100;
    const double correcting = isSeparable(scenario) ? 0 : consumers * 5 + std::pow(consumers, 3) / 1000;
    return static_cast<std::int64_t>(std::clamp(5e7 / (consumers + correlating + correcting), 1e3, 2e5));
}

Result solveWithin(const Scenario& scenario, const Progress& progress, const Plan& start)
{
    Result result = solve(scenario, {.stop = progress.interrupt.stop, .start = start});
    progress.report(1);
    return result;
}

Estimate expectedCost(const Scenario& scenario, const Plan& plan, const Progress& progress)
{
    if (isSeparable(scenario))
        return exactEstimate(planCost(scenario, ownDeliveryCosts(scenario), plan),
                             scenario.solver.confidence);
    const Recourse recourse(scenario, progress.interrupt);
    return sampleCost(recourse, analysisSampling(scenario, progress), plan, {})
        .estimate(scenario.solver.confidence);
}

Estimate costDifference(const Scenario& firstScenario, const Plan& first, const Scenario& secondScenario,
                        const Plan& second, const Progress& progress)
{
    const double confidence = secondScenario.solver.confidence;
    if (isSeparable(firstScenario) && isSeparable(secondScenario))
        return exactEstimate(expectedCost(secondScenario, second).value -
                                 expectedCost(firstScenario, first).value,
                             confidence);
    const Recourse firstRecourse(firstScenario, progress.interrupt);
    const Recourse secondRecourse(secondScenario, progress.interrupt);
    const PricedPlan firstPriced(firstRecourse, first, {});
    const PricedPlan secondPriced(secondRecourse, second, {});
    Sampling sampling = analysisSampling(secondScenario, progress);
    sampling.count = std::min(sampling.count, affordableSamples(firstScenario));
    return simulate(firstRecourse, sampling,
                    DifferenceTally(firstPriced, secondPriced, secondRecourse, sampling))
        .moments.estimate(confidence);
}

} // namespace stochtrans
