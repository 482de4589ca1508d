#include "core/recourse/delivery_cost.h"

#include "core/random/family.h"

#include <algorithm>

namespace stochtrans {

double DeliveryCost::operator()(double delivered) const
{
    const double shortage = demand->shortage(delivered);
    return penalties.shortage * shortage +
           penalties.surplus * std::max(0.0, shortage + (delivered - demand->mean()));
}

double DeliveryCost::slope(double delivered) const
{
    return penalties.kink() * demand->cdf(delivered) - penalties.shortage;
}

double DeliveryCost::bestDelivery(double price, double most) const
{
    most = std::max(floor, std::min(most, ceiling));
    const double margin = penalties.shortage - price;
    if (margin <= 0)
        return floor;
    // Round-off in a price must not send the delivery along the flat tail to a distant limit.
    if (margin > penalties.kink() * (1 + 1e-14))
        return most;
    return std::clamp(demand->quantile(std::min(1.0, margin / penalties.kink())), floor, most);
}

std::vector<DeliveryCost> ownDeliveryCosts(const Scenario& scenario)
{
    std::vector<DeliveryCost> costs;
    for (DistributionPointer& demand : makeDistributions(scenario)) {
        const int j = static_cast<int>(costs.size());
        const double level = scenario.consumers[j].serviceLevel.value_or(0);
        const double floor = level > 0 ? std::max(0.0, demand->quantile(level)) : 0;
        costs.push_back({std::move(demand), ownPenalties(scenario, j), floor});
    }
    return costs;
}

double totalCost(std::span<const DeliveryCost> costs, std::span<const double> delivered)
{
    double total = 0;
    for (std::size_t j = 0; j < costs.size(); ++j)
        total += costs[j](delivered[j]);
    return total;
}

double planCost(const Scenario& scenario, std::span<const DeliveryCost> costs, const Plan& plan)
{
    return firstStage(scenario, plan).mean() + totalCost(costs, deliveries(scenario, plan));
}

} // namespace stochtrans
