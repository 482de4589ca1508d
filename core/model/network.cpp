#include "core/model/network.h"

#include "core/project/fields.h"
#include "core/project/plan.h"

#include <algorithm>
#include <cmath>
#include <iterator>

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

Network::Network(const Terms& terms)
    : terms_(&terms), costs_(transposed(terms.tables.cost.table)), pack_(terms.pack.value_or(1))
{
    const Tables& tables = terms.tables;
    for (int j = 0; j < consumerCount(); ++j)
        for (int i = 0; terms.unsold[j] && i < supplierCount(); ++i)
            if (isUnsoldRoute(terms, i, j))
                costs_(j, i) = closedRoute;
    if (!fields::capacity.isDefault(tables.capacity))
        capacities_ = transposed(tables.capacity.table);
    if (!fields::yield.isDefault(tables.yield))
        yields_ = transposed(tables.yield.table);
    if (!fields::minimum.isDefault(tables.minimum))
        minimums_ = transposed(tables.minimum.table);
    for (int i = 0; i < tables.locked.table.rows(); ++i)
        for (int j = 0; j < consumerCount(); ++j)
            if (const double lock = tables.locked.table(i, j); lock != unlimited) {
                setMinimum(i, j, lock);
                setCapacity(i, j, lock);
            }
    if (hasStockOnHand(terms.view()))
        std::ranges::transform(terms.needs, std::back_inserter(onHand_), &Need::onHand);
    for (const Supply& own : terms.supplies) {
        suppliers_.push_back({own.stock, mustShipAll(names(), own), own.holdingCost});
        largestCost_ = std::max(largestCost_, std::abs(own.holdingCost));
    }
    for (int j = 0; j < consumerCount(); ++j)
        for (int i = 0; i < supplierCount(); ++i)
            if (capacity(i, j) > 0)
                largestCost_ = std::max(largestCost_, std::abs(cost(i, j)));
    for (const double factor : yields_.values())
        yieldSpread_ = std::max({yieldSpread_, factor, 1 / factor});
}

std::vector<double> Network::stocks() const
{
    std::vector<double> all(suppliers_.size());
    std::ranges::transform(suppliers_, all.begin(), &Source::stock);
    return all;
}

double Network::mostDelivered(int j) const
{
    double most = 0;
    for (int i = 0; i < supplierCount(); ++i)
        most += yield(i, j) * mostSent(i, j);
    return most;
}

bool Network::fits(const Plan& plan) const
{
    return plan.rows() == supplierCount() && plan.columns() == consumerCount();
}

std::vector<double> Network::deliveries(const Plan& plan) const
{
    std::vector<double> delivered = deliveriesWith(plan, [this](int i, int j) { return yield(i, j); });
    for (std::size_t j = 0; j < onHand_.size(); ++j)
        delivered[j] += onHand_[j];
    return delivered;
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
            // A plan that is only priced may go where the product has never sold.
            costs.freight += (isOpen(i, j) ? cost(i, j) : terms_->tables.cost.table(i, j)) * plan(i, j);
        }
        if (kept > 1e-12 * suppliers_[i].stock)
            costs.holding += suppliers_[i].holdingCost * kept;
    }
    return costs;
}

Network Network::rest(const Plan& sent, bool inPacks) const
{
    Network rest = *this;
    const double unit = inPacks ? pack_ : 1;
    const auto counted = [&](double quantity) {
        return std::max(0.0, inPacks ? packsWithin(quantity, unit) : quantity);
    };
    rest.minimums_ = {};
    rest.onHand_.clear();
    rest.advance_ = deliveries(sent);
    rest.pack_ = 1;
    rest.unit_ = unit;
    rest.largestCost_ *= unit;
    rest.fixedCost_ += firstStage(sent).freight;
    for (int i = 0; i < supplierCount(); ++i) {
        Source& own = rest.suppliers_[i];
        const double left = own.stock - shipped(sent, i);
        own.stock = left > 1e-12 * own.stock ? counted(left) : 0;
        rest.fixedCost_ += own.holdingCost * std::max(0.0, left - unit * own.stock);
        own.holdingCost *= unit;
    }
    for (int j = 0; j < rest.capacities_.rows(); ++j)
        for (int i = 0; i < supplierCount(); ++i)
            rest.capacities_(j, i) = counted(capacities_(j, i) - sent(i, j));
    for (double& unitCost : rest.costs_.values())
        unitCost *= unit;
    return rest;
}

Network Network::withTolls(const Table& tolls) const
{
    Network dearer = *this;
    for (int j = 0; j < consumerCount(); ++j)
        for (int i = 0; i < supplierCount(); ++i)
            if (capacity(i, j) > 0)
                dearer.largestCost_ = std::max(dearer.largestCost_, dearer.costs_(j, i) += tolls(i, j));
    return dearer;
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

void Network::setMinimum(int i, int j, double minimum)
{
    if (!hasMinimums())
        minimums_ = Table(consumerCount(), supplierCount());
    minimums_(j, i) = minimum;
}

} // namespace stochtrans
