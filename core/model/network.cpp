#include "core/model/network.h"

#include "core/scenario/fields.h"
#include "core/scenario/plan.h"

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

Network::Network(const Scenario& scenario) : scenario_(&scenario), costs_(transposed(scenario.routes.cost))
{
    if (!fields::capacity.isDefault(scenario))
        capacities_ = transposed(scenario.routes.capacity);
    if (!fields::yield.isDefault(scenario))
        yields_ = transposed(scenario.routes.yield);
    for (const Supplier& own : scenario.suppliers) {
        suppliers_.push_back({own.stock, mustShipAll(scenario, own), own.holdingCost});
        largestCost_ = std::max(largestCost_, std::abs(own.holdingCost));
    }
    for (int j = 0; j < consumerCount(); ++j)
        for (int i = 0; i < supplierCount(); ++i)
            if (capacity(i, j) > 0)
                largestCost_ = std::max(largestCost_, std::abs(cost(i, j)));
    for (const double factor : yields_.values())
        yieldSpread_ = std::max({yieldSpread_, factor, 1 / factor});
}

bool Network::fits(const Plan& plan) const
{
    return plan.rows() == supplierCount() && plan.columns() == consumerCount();
}

std::vector<double> Network::deliveries(const Plan& plan) const
{
    return deliveriesWith(plan, [this](int i, int j) { return yield(i, j); });
}

FirstStage Network::firstStage(const Plan& plan) const
{
    FirstStage costs{.holding = fixedCost_};
    for (int i = 0; i < plan.rows(); ++i) {
        double kept = suppliers_[i].stock;
        for (int j = 0; j < plan.columns(); ++j) {
            if (plan(i, j) == 0)
                continue;
            kept -= plan(i, j);
            costs.freight += cost(i, j) * plan(i, j);
        }
        if (kept > 1e-12 * suppliers_[i].stock)
            costs.holding += suppliers_[i].holdingCost * kept;
    }
    return costs;
}

Network Network::inWholeUnits() const
{
    Network whole = *this;
    for (Source& own : whole.suppliers_) {
        whole.fixedCost_ += own.holdingCost * (own.stock - std::floor(own.stock));
        own.stock = std::floor(own.stock);
    }
    for (double& limit : whole.capacities_.values())
        limit = std::floor(limit);
    return whole;
}

Network Network::withoutCosts() const
{
    Network free = *this;
    for (double& unitCost : free.costs_.values())
        unitCost = unitCost == closedRoute ? closedRoute : 0;
    for (Source& own : free.suppliers_)
        own.holdingCost = 0;
    free.largestCost_ = free.fixedCost_ = 0;
    return free;
}

void Network::setCapacity(int i, int j, double capacity)
{
    if (!hasCapacities())
        capacities_ = Table(consumerCount(), supplierCount(), unlimited);
    capacities_(j, i) = capacity;
}

} // namespace stochtrans
