#include "core/model/delivery_cost.h"

#include <algorithm>
#include <cmath>

namespace stochtrans {

double DeliveryCost::breach(double delivered) const
{
    constexpr double roundOff = 1e-11;
    if (delivered < floor * (1 - roundOff) && floor > 0)
        return floor - delivered;
    return delivered > ceiling * (1 + roundOff) ? delivered - ceiling : 0;
}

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

double steepestPenalty(std::span<const DeliveryCost> costs)
{
    double steepest = 0;
    for (const DeliveryCost& cost : costs)
        steepest = std::max({steepest, std::abs(cost.penalties.shortage), std::abs(cost.penalties.surplus)});
    return steepest;
}

double totalCost(std::span<const DeliveryCost> costs, std::span<const double> delivered)
{
    double total = 0;
    for (std::size_t j = 0; j < costs.size(); ++j)
        total += costs[j](delivered[j]);
    return total;
}

double planCost(const Network& network, std::span<const DeliveryCost> costs, const Plan& plan)
{
    return network.firstStage(plan).mean() + totalCost(costs, network.deliveries(plan));
}

} // namespace stochtrans
