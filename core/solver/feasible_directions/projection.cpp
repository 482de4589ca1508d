#include "core/solver/feasible_directions/projection.h"

#include "core/project/plan.h"
#include "core/random/special_functions.h"

#include <algorithm>
#include <cmath>

namespace stochtrans {
namespace {

std::vector<Column> columnsOf(const Network& network, const Plan& plan, std::span<const double> slopes, int i)
{
    const Network::Source& supplier = network.supplier(i);
    std::vector<Column> columns;
    if (supplier.stock == 0)
        return columns;
    for (int j = 0; j < plan.columns(); ++j)
        if (const double least = network.minimum(i, j), most = network.capacity(i, j); most > least) {
            const double yield = network.yield(i, j);
            columns.push_back({j, yield, std::max(0.0, plan(i, j) - least), most - least,
                               network.cost(i, j) + yield * slopes[j], least});
        }
    if (!supplier.shipAll) {
        const double kept = supplier.stock - shipped(plan, i);
        columns.push_back({0, 0, kept > 1e-13 * supplier.stock ? kept : 0, unlimited, supplier.holdingCost});
    }
    return columns;
}

/// The room that a column has to move against its gradient, once the supplier's multiplier is taken off.
double roomToMove(const Column& column, double multiplier)
{
    return column.gradient > multiplier ? column.amount : column.capacity - column.amount;
}

/// Minimises |d - g| with sum d = 0 and no column moving into a bound that is within epsilon. Returns the
/// multiplier.
double projectSupplier(std::span<Column> columns, double epsilon)
{
    if (columns.empty())
        return 0;
    const auto [least, greatest] = std::ranges::minmax(columns, {}, &Column::gradient);
    const double multiplier = math::firstWhere(least.gradient, greatest.gradient, [&](double trial) {
        double sum = 0;
        for (const Column& column : columns)
            sum += roomToMove(column, trial) > epsilon ? column.gradient - trial : 0;
        return sum <= 0;
    });
    double sum = 0;
    int freeCount = 0;
    for (Column& column : columns) {
        const bool isInside = std::min(column.amount, column.capacity - column.amount) > epsilon;
        const bool pulls = std::abs(column.gradient - multiplier) > 1e-12 * std::abs(multiplier);
        column.isFree = isInside || (pulls && roomToMove(column, multiplier) > epsilon);
        sum += column.isFree ? column.gradient - multiplier : 0;
        freeCount += column.isFree ? 1 : 0;
    }
    for (Column& column : columns)
        column.direction = column.isFree ? column.gradient - multiplier - sum / freeCount : 0;
    return multiplier;
}

} // namespace

std::vector<double> Projection::deliveryChange(int consumerCount, double length) const
{
    std::vector<double> change(consumerCount);
    for (const std::vector<Column>& columns : suppliers)
        for (const Column& column : columns)
            change[column.consumer] += length * column.yield * column.direction;
    return change;
}

Projection project(const Network& network, const Plan& plan, std::span<const double> slopes, double margin,
                   double step)
{
    Projection projection;
    for (int i = 0; i < plan.rows(); ++i) {
        std::vector<Column>& columns = projection.suppliers.emplace_back(columnsOf(network, plan, slopes, i));
        projectSupplier(columns, 0);
        for (const Column& column : columns)
            if (column.direction > 0)
                projection.epsilon =
                    std::max(projection.epsilon, margin * std::min(column.amount, step * column.direction));
    }
    for (int i = 0; i < plan.rows(); ++i) {
        std::vector<Column>& columns = projection.suppliers[i];
        // A small supplier must not be frozen by the margin of a large one.
        const double share = network.supplier(i).stock / static_cast<double>(columns.size() + 1);
        const double multiplier = projectSupplier(columns, std::min(projection.epsilon, margin * share));
        for (const Column& column : columns)
            if (const double room = roomToMove(column, multiplier);
                !column.isFree && room <= projection.epsilon)
                projection.heldBack += room * std::abs(column.gradient - multiplier);
    }
    return projection;
}

Plan cheapestPlan(const Network& network)
{
    Plan plan(network.supplierCount(), network.consumerCount());
    const std::vector<double> noSlopes(plan.columns());
    for (int i = 0; i < plan.rows(); ++i) {
        for (int j = 0; j < plan.columns(); ++j)
            plan(i, j) = network.minimum(i, j);
        std::vector<Column> columns = columnsOf(network, plan, noSlopes, i);
        std::ranges::stable_sort(columns, {}, &Column::gradient);
        double left = std::max(0.0, network.supplier(i).stock - shipped(plan, i));
        for (const Column& column : columns) {
            const double amount = std::min(left, column.capacity);
            left -= amount;
            if (column.yield > 0)
                plan(i, column.consumer) += amount;
        }
    }
    return plan;
}

} // namespace stochtrans
