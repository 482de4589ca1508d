#include "core/solver/flow/dual_bound.h"

#include <algorithm>
#include <cmath>

namespace stochtrans {

DualBound::DualBound(const Network& network, bool wholeDeliveries)
    : network_(network), wholeDeliveries_(wholeDeliveries), reach_(network.consumerCount())
{
    for (int j = 0; j < network.consumerCount(); ++j)
        reach_[j] = network.mostDelivered(j);
}

// With the balances priced, the problem falls apart by consumer: each buys from its routes in the order of
// (cost + supplier's price) / yield, for as long as that pays. Only the suppliers' prices decide the bound;
// the consumer's own price tells which routes are so cheap that they can be taken as full.
double DualBound::operator()(std::span<const CostCurve> curves, const Prices& prices) const
{
    double bound = 0;
    for (int i = 0; i < network_.supplierCount(); ++i) {
        const Network::Source& supplier = network_.supplier(i);
        bound -= supplier.stock * std::max(prices.suppliers[i], supplier.leastPrice());
    }
    for (int j = 0; j < network_.consumerCount(); ++j) {
        double price = unlimited;
        const double* costs = network_.costsTo(j).data();
        if (!network_.hasCapacities() && !network_.hasYields()) {
#pragma omp simd reduction(min : price)
            for (int i = 0; i < network_.supplierCount(); ++i) {
                const double offer = costs[i] + prices.suppliers[i];
                price = offer < price ? offer : price;
            }
        } else {
            price = prices.consumers[j];
            for (int i = 0; i < network_.supplierCount(); ++i)
                if (network_.capacity(i, j) == unlimited)
                    price = std::min(price, (costs[i] + prices.suppliers[i]) / network_.yield(i, j));
            for (int i = 0; i < network_.supplierCount(); ++i)
                if (const double capacity = network_.capacity(i, j); capacity != unlimited && capacity > 0)
                    bound += network_.mostSent(i, j) *
                             std::min(0.0, costs[i] + prices.suppliers[i] - network_.yield(i, j) * price);
        }
        price = price == unlimited ? prices.consumers[j] : price;

        const DeliveryCost& cost = curves[j].cost();
        const auto priced = [&](double delivered) { return cost(delivered) + price * delivered; };
        const double best = cost.bestDelivery(price, reach_[j]);
        bound +=
            wholeDeliveries_ ? std::min(priced(std::floor(best)), priced(std::ceil(best))) : priced(best);
    }
    return bound + network_.fixedCost();
}

} // namespace stochtrans
