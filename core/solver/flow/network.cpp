#include "core/solver/flow/network.h"

#include "core/scenario/fields.h"

#include <algorithm>
#include <cmath>

namespace stochtrans {
namespace {

Table transposed(const Table& table)
{
    constexpr int tile = 32;
    Table result(table.columns(), table.rows());
    for (int first = 0; first < table.columns(); first += tile)
        for (int row = 0; row < table.rows(); ++row)
            for (int column = first; column < std::min(first + tile, table.columns()); ++column)
                result(column, row) = table(row, column);
    return result;
}

} // namespace

Network::Network(const Scenario& scenario, bool wholeUnits)
    : suppliers(scenario.suppliers), cost(transposed(scenario.routes.cost))
{
    if (!fields::capacity.isDefault(scenario))
        capacities = transposed(scenario.routes.capacity);
    if (!fields::yield.isDefault(scenario))
        yields = transposed(scenario.routes.yield);
    for (Supplier& supplier : suppliers) {
        supplier.stock = wholeUnits ? std::floor(supplier.stock) : supplier.stock;
        largestCost = std::max(largestCost, std::abs(supplier.holdingCost));
    }
    for (std::size_t route = 0; route < capacities.values().size(); ++route) {
        double& limit = capacities.values()[route];
        limit = wholeUnits ? std::floor(limit) : limit;
        if (limit == 0)
            cost.values()[route] = closedRoute;
    }
    for (const double unitCost : cost.values())
        largestCost = unitCost == closedRoute ? largestCost : std::max(largestCost, std::abs(unitCost));
    for (const double factor : yields.values())
        yieldSpread = std::max({yieldSpread, factor, 1 / factor});
}

} // namespace stochtrans
