#include "core/solver/flow/plain_flow.h"

#include <algorithm>

namespace stochtrans {
namespace {

Plan leastPlan(const Network& network, bool wholeUnits)
{
    Plan plan(network.supplierCount(), network.consumerCount());
    for (int i = 0; i < plan.rows() && !network.isPlain(); ++i)
        for (int j = 0; j < plan.columns(); ++j)
            if (const double least = network.minimum(i, j); least > 0)
                plan(i, j) =
                    wholeUnits ? withoutRoundOff(network.pack() * packsFor(least, network.pack())) : least;
    return plan;
}

/// The cost of what is delivered beyond `advance`, in multiples of `unit`.
DeliveryCost costBeyond(const DeliveryCost& cost, double advance, double unit)
{
    if (advance == 0 && unit == 1)
        return cost;
    // Round-off in the difference must not ask for one more pack, or for a trace that no route has room for.
    const auto beyond = [&](double mark) {
        const double rest = (mark - advance) / unit;
        const double whole = std::round(rest);
        return std::max(0.0, std::abs(rest - whole) <= 1e-13 * mark / unit ? whole : rest);
    };
    return {shiftedDistribution(cost.demand, -advance, unit),
            {cost.penalties.shortage * unit, cost.penalties.surplus * unit},
            beyond(cost.floor),
            cost.ceiling == unlimited ? unlimited : beyond(cost.ceiling)};
}

} // namespace

PlainFlow::PlainFlow(const Network& network, std::span<const DeliveryCost> costs, bool wholeUnits)
    : sent_(leastPlan(network, wholeUnits)), network_(network.rest(sent_, wholeUnits))
{
    costs_.reserve(costs.size());
    for (int j = 0; j < network.consumerCount(); ++j)
        costs_.push_back(costBeyond(costs[j], network_.inUnits(j, 0), network_.inUnits(1)));
}

Plan PlainFlow::reduced(Plan plan) const
{
    if (network_.fits(plan))
        std::ranges::transform(
            plan.values(), sent_.values(), plan.values().begin(), [this](double flow, double sent) {
                return flow > sent ? withoutRoundOff((flow - sent) / network_.inUnits(1)) : 0;
            });
    return plan;
}

Plan PlainFlow::restored(Plan plain) const
{
    std::ranges::transform(plain.values(), sent_.values(), plain.values().begin(),
                           [this](double flow, double sent) {
                               return flow > 0 ? withoutRoundOff(sent + network_.inUnits(flow)) : sent;
                           });
    return plain;
}

FlowSolution PlainFlow::restored(FlowSolution plain) const
{
    plain.plan = restored(std::move(plain.plan));
    for (std::vector<double>* prices : {&plain.prices.suppliers, &plain.prices.consumers})
        for (double& price : *prices)
            price /= network_.inUnits(1);
    return plain;
}

} // namespace stochtrans
