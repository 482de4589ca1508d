#include "core/solver/joint_flows.h"

#include "core/solver/solve_flow.h"
#include "core/support/parallel.h"

#include <algorithm>
#include <cmath>

namespace stochtrans {

bool JointFlows::hasClosedForm() const
{
    return std::ranges::all_of(models_, &Model::hasClosedForm);
}

bool JointFlows::hasDips() const
{
    return std::ranges::any_of(models_, &Model::hasDips);
}

bool JointFlows::wholeUnits() const
{
    return std::ranges::any_of(models_, &Model::wholeUnits);
}

JointCosts JointFlows::ownCosts() const
{
    JointCosts costs(models_.size());
    std::ranges::transform(models_, costs.begin(), &Model::ownCosts);
    return costs;
}

double JointFlows::costOf(const JointCosts& costs, const Plans& plans) const
{
    double total = 0;
    for (int product = 0; product < size(); ++product)
        total += planCost(model(product).network(), costs[product], plans[product]);
    return total;
}

JointSolution JointFlows::solve(const JointCosts& costs, const Interrupt& interrupt,
                                const JointOptions& options) const
{
    const auto onRound = [&](const FlowSolution& round) {
        return options.onRound({{round.plan}, round.cost, round.gap(), round.scale});
    };
    std::vector<FlowSolution> solutions(size());
    forEachIndex(0, size(), [&](int product) {
        solutions[product] =
            solveFlow(model(product).network(), costs[product], interrupt,
                      {.wholeUnits = options.wholeUnits && model(product).wholeUnits(),
                       .gap = options.gap,
                       .start = options.starts.empty() ? nullptr : &options.starts[product],
                       .onRound = options.onRound && size() == 1 ? RoundWatcher(onRound) : nullptr,
                       .isApproximate = options.isApproximate,
                       .effort = options.effort,
                       .wideGap = options.wideGap});
    });
    JointSolution all;
    for (FlowSolution& own : solutions) {
        all.cost += own.cost;
        all.gap += own.gap();
        all.scale += own.scale;
        all.plans.push_back(std::move(own.plan));
    }
    return all;
}

Plans JointFlows::nearest(const Plans& plans, const Interrupt& interrupt, JointOptions options) const
{
    JointCosts costs = ownCosts();
    for (int product = 0; product < size(); ++product) {
        const std::vector<double> wanted = model(product).network().deliveries(plans[product]);
        for (std::size_t j = 0; j < wanted.size(); ++j) {
            DeliveryCost& cost = costs[product][j];
            const double steep = 10 * (cost.penalties.shortage + std::abs(cost.penalties.surplus));
            if (wanted[j] > 0)
                cost = {certainDemand(wanted[j]), {steep, steep}, cost.floor};
        }
    }
    options.starts = plans;
    return solve(costs, interrupt, options).plans;
}

Plans JointFlows::rerouted(const Plans& plans, const Interrupt& interrupt) const
{
    JointCosts pinned(size());
    for (int product = 0; product < size(); ++product)
        for (const double delivered : model(product).network().deliveries(plans[product]))
            pinned[product].push_back({certainDemand(delivered), {}, delivered, delivered});
    try {
        return solve(pinned, interrupt, {.starts = plans}).plans;
    } catch (const InputError&) {
        return plans; // Round-off made the pinned deliveries look out of reach; the plans are feasible.
    }
}

} // namespace stochtrans
