#include "core/analysis/plan_costs.h"

#include "core/sampling/cost_sample.h"
#include "core/solver/products/solve_model.h"
#include "core/solver/products/solve_products.h"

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

/// The same product in an earlier instance: by name, or the first where one of the two lists none.
std::optional<int> originOf(const Instance& before, const Instance& after, int product)
{
    const bool areNamed = before.outline().listsProducts && after.outline().listsProducts;
    for (const int own : before.numbers())
        if (areNamed ? before.terms(own).name == after.terms(product).name : product == 0)
            return own;
    return std::nullopt;
}

std::int64_t samplesAt(double workPerDraw)
{
    return static_cast<std::int64_t>(std::clamp(5e7 / workPerDraw, 1e3, 2e5));
}

} // namespace

std::int64_t affordableSamples(const Model& model)
{
    return samplesAt(model.workPerDraw());
}

std::int64_t affordableSamples(const Instance& instance)
{
    double work = 0;
    for (int product = 0; product < instance.size(); ++product)
        work += instance.model(product).workPerDraw();
    return samplesAt(work);
}

Result solveWithin(const Instance& instance, const Progress& progress)
{
    try {
        Result result = solve(instance, {.stop = progress.interrupt.stop},
                              {.valuesLimits = false, .overrides = {.method = Method::Surrogate}});
        progress.report(1);
        return result;
    } catch (const InputError&) {
        progress.interrupt.check(); // A run that is cancelled may end without a plan.
        throw;
    }
}

Result solveWithin(const Model& model, const Progress& progress, const Plan& start)
{
    Result result =
        solve(model, {.stop = progress.interrupt.stop, .start = start}, {.method = Method::Surrogate});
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

Estimate costDifference(const Instance& firstInstance, const Result& first, const Instance& secondInstance,
                        const Result& second, const Progress& progress)
{
    std::vector<bool> isMatched(firstInstance.size());
    Estimate total;
    for (const int product : secondInstance.numbers()) {
        const std::optional<int> origin = originOf(firstInstance, secondInstance, product);
        const Result& own = second.products[product];
        total =
            sumOf(total, origin ? costDifference(firstInstance.model(*origin), first.products[*origin].plan,
                                                 secondInstance.model(product), own.plan,
                                                 progress.step(product, secondInstance.size()))
                                : own.expectedCost);
        if (origin)
            isMatched[*origin] = true;
    }
    for (int product = 0; product < firstInstance.size(); ++product)
        if (const Estimate& gone = first.products[product].expectedCost; !isMatched[product])
            total = sumOf(total, negated(gone));
    return total;
}

std::pair<Estimate, Estimate> reconciled(const Estimate& first, const Estimate& second,
                                         const Estimate& change)
{
    if (!first.isExact())
        return {sumOf(second, negated(change)), second};
    return {first, second.isExact() ? second : sumOf(first, change)};
}

} // namespace stochtrans
