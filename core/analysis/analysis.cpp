#include "core/analysis/analysis.h"

#include "core/sampling/cost_sample.h"
#include "core/solver/solve_model.h"

#include <algorithm>

namespace stochtrans {
namespace {

Sampling analysisSampling(const Model& model, const Progress& progress)
{
    return {{model.options().seed, Purpose::Analysis}, affordableSamples(model), progress};
}

/// Two models turn the same random numbers into their own demands.
struct DifferenceTally final : Tally {
    DifferenceTally(const PricedPlan& firstPlan, const PricedPlan& secondPlan, const Model& secondModel,
                    const Sampling& sampling)
        : first(firstPlan), second(secondPlan), twin(secondModel, sampling)
    {
    }

    void add(Batch& batch) override
    {
        twin.select(batch.number());
        const BatchRow before = first.draw(batch);
        const BatchRow after = second.draw(twin);
        for (int s = 0; s < batch.size(); ++s)
            moments.add(after[s] - before[s]);
    }
    void merge(Tally& later) override { moments.merge(static_cast<DifferenceTally&>(later).moments); }

    const PricedPlan& first;
    const PricedPlan& second;
    Batch twin;
    Moments moments;
};

} // namespace

std::int64_t affordableSamples(const Model& model)
{
    return static_cast<std::int64_t>(std::clamp(5e7 / model.workPerDraw(), 1e3, 2e5));
}

Result solveWithin(const Model& model, const Progress& progress, const Plan& start)
{
    Result result = solve(model, {.stop = progress.interrupt.stop, .start = start});
    progress.report(1);
    return result;
}

Estimate expectedCost(const Model& model, const Plan& plan, const Progress& progress)
{
    if (const std::optional<double> exact = model.exactCost(plan))
        return exactEstimate(*exact, model.options().confidence);
    return sampleCost(model, analysisSampling(model, progress), plan, {})
        .estimate(model.options().confidence);
}

Estimate costDifference(const Model& firstModel, const Plan& first, const Model& secondModel,
                        const Plan& second, const Progress& progress)
{
    const double confidence = secondModel.options().confidence;
    const std::optional<double> before = firstModel.exactCost(first);
    const std::optional<double> after = secondModel.exactCost(second);
    if (before && after)
        return exactEstimate(*after - *before, confidence);
    const PricedPlan firstPriced(firstModel, first, {});
    const PricedPlan secondPriced(secondModel, second, {});
    Sampling sampling = analysisSampling(secondModel, progress);
    sampling.count = std::min(sampling.count, affordableSamples(firstModel));
    return simulate<DifferenceTally>(firstModel, sampling, firstPriced, secondPriced, secondModel, sampling)
        .moments.estimate(confidence);
}

} // namespace stochtrans
