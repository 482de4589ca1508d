#include "core/solver/products/shared_flows.h"

#include "core/solver/attainable.h"

#include <algorithm>
#include <cmath>

namespace stochtrans {
namespace {

/// Room for one more unit may have to be made by rerouting several units of other products.
constexpr double reroutedProducts = 10;

} // namespace

double ProductFlow::relaxedCost(int consumer, double delivered) const
{
    const DeliveryCost& cost = costs()[consumer];
    const double below = std::floor(delivered);
    return isWhole && below != delivered ? std::lerp(cost(below), cost(below + 1), delivered - below)
                                         : cost(delivered);
}

double ProductFlow::relaxedCost(const Plan& plan) const
{
    double total = network().firstStage(plan).mean();
    for (int j = 0; const double delivered : network().deliveries(plan))
        total += relaxedCost(j++, delivered);
    return total;
}

double ProductFlow::bestDelivery(int consumer, double price, double most) const
{
    const DeliveryCost& cost = costs()[consumer];
    const double best = cost.bestDelivery(price, most);
    if (!isWhole)
        return best;
    const double below = std::floor(best);
    return below < cost.floor || (below < best && cost(below + 1) + price < cost(below)) ? below + 1 : below;
}

SharedFlows::SharedFlows(const Instance& instance, const JointCosts& costs, bool wholeUnits, Aim aim)
    : limits(instance.limits()), index(instance.outline(), limits), rooms(limits.size())
{
    double largest = 0;
    for (int product = 0; product < instance.size() && instance.outline().meetDemand && aim == Aim::LeastCost;
         ++product) {
        const double size = instance.terms(product).size;
        dearestRerouting =
            std::max(dearestRerouting, overridingPenalty(instance.model(product).network()) / size);
        largest = std::max(largest, size);
    }
    unmetPenalty = reroutedProducts * dearestRerouting * largest;

    std::vector<double> taken(limits.size());
    for (int product = 0; product < instance.size(); ++product) {
        const Model& model = instance.model(product);
        std::vector<DeliveryCost> own =
            model.meetsDemand() ? demandWishes(model, unmetPenalty) : costs[product];
        for (DeliveryCost& cost : aim == Aim::AnyPlan ? own : std::span<DeliveryCost>())
            cost.penalties = {};
        const bool isWhole = wholeUnits && model.wholeUnits();
        PlainFlow plain(aim == Aim::AnyPlan ? model.network().withoutCosts() : model.network(), own, isWhole);
        const double size = instance.terms(product).size;
        const double load = size * plain.network().inUnits(1);
        index.addLoads(plain.sent(), size, taken);
        steepestPrice = std::max({steepestPrice, plain.network().largestCost() / load,
                                  plain.network().yieldSpread() * steepestPenalty(plain.costs()) / load});
        products.push_back({std::move(plain), isWhole, load});
    }
    for (std::size_t k = 0; k < limits.size(); ++k)
        rooms[k] = std::max(0.0, limits[k].load - taken[k]);
}

std::vector<double> SharedFlows::loads(std::span<const Plan> plans) const
{
    std::vector<double> all(rooms.size());
    for (int product = 0; product < size(); ++product)
        index.addLoads(plans[product], products[product].load, all);
    return all;
}

double SharedFlows::relaxedCost(std::span<const Plan> plans) const
{
    double total = 0;
    for (int product = 0; product < size(); ++product)
        total += products[product].relaxedCost(plans[product]);
    return total;
}

double SharedFlows::excess(int limit, double load) const
{
    constexpr double roundOff = 1e-8;
    return load > rooms[limit] + roundOff * limits[limit].load ? load - rooms[limit] : 0;
}

Network SharedFlows::priced(int product, std::span<const double> prices) const
{
    const ProductFlow& own = products[product];
    Table tolls(own.network().supplierCount(), own.network().consumerCount());
    for (int i = 0; i < tolls.rows(); ++i)
        for (int j = 0; j < tolls.columns(); ++j)
            index.forEachOn(i, j, [&](int limit) { tolls(i, j) += own.load * prices[limit]; });
    return own.network().withTolls(tolls);
}

} // namespace stochtrans
