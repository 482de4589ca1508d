#include "core/solver/early_end.h"

#include "core/sampling/cost_sample.h"

#include <fmt/format.h>

namespace stochtrans {

namespace {

/// The price of a plan that was stopped before it had one, from as many draws as a moment allows.
Estimate hastyPrice(const Model& model, const Plan& plan)
{
    const SolverOptions& options = model.options();
    if (const std::optional<double> exact = model.exactCost(plan))
        return exactEstimate(*exact, options.confidence);
    const std::int64_t samples = model.consumerCount() > 200 ? 4 : batchSize;
    return sampleCost(model, {{options.seed, Purpose::Pricing}, samples}, plan, {})
        .estimate(options.confidence);
}

} // namespace

Result finishEarly(const JointFlows& flows, Run& run, std::string_view wanted)
{
    Standing last = run.standing();
    const Status status = run.interrupt().stopped() ? Status::Stopped : Status::TimeLimit;
    if (last.plans.empty())
        throw InputError(fmt::format("The run ended before it had found a plan {}.", wanted));
    // The search of a coupled scenario runs through fractional plans.
    bool isFractional = false;
    for (int product = 0; product < flows.size(); ++product)
        isFractional = isFractional || (flows.model(product).wholeUnits() &&
                                        !flows.model(product).admits(last.plans[product]));
    if (const auto& held = run.held()) {
        const bool isOvertaken = !isFractional && !last.costs.empty() &&
                                 run.iterations().size() > held->iterations &&
                                 last.cost().upper < held->standing.cost().lower;
        if (!isOvertaken)
            return run.finish(status, held->standing);
    }
    if (isFractional)
        last = {flows.nearest(last.plans, {}, {.wholeUnits = true, .effort = WholeEffort::Rounding})};
    for (auto product = static_cast<int>(last.costs.size()); product < flows.size(); ++product)
        last.costs.push_back(hastyPrice(flows.model(product), last.plans[product]));
    return run.finish(status, std::move(last));
}

} // namespace stochtrans
