#include "core/solver/feasible_directions/column.h"

#include "core/project/plan.h"

#include <algorithm>
#include <cmath>
#include <iterator>

namespace stochtrans {

namespace {

/// A share of an amount that is round-off.
constexpr double traceShare = 1e-13;

double stepToBound(const Column& column)
{
    if (column.direction == 0)
        return unlimited;
    return (column.direction > 0 ? column.amount : column.amount - column.capacity) / column.direction;
}

/// Shares out the directions among the free columns so that they add up to `sum`.
void balance(std::span<Column* const> free, double sum)
{
    // Gradients count from one of them, as a large weight would magnify the round-off in their common part.
    const double origin = free.front()->gradient;
    double weights = 0;
    double pull = -sum;
    for (const Column* column : free) {
        weights += column->weight;
        pull += column->weight * (column->gradient - origin);
    }
    for (Column* column : free) {
        column->direction = column->weight * (column->gradient - origin - pull / weights);
        sum -= column->direction;
    }
    for (Column* column : free)
        column->direction += sum * (column->weight / weights);
}

} // namespace

Columns columnsOf(const Network& network, const Plan& plan)
{
    Columns columns(plan.rows());
    for (int i = 0; i < plan.rows(); ++i) {
        const Network::Source& supplier = network.supplier(i);
        if (supplier.stock == 0)
            continue;
        for (int j = 0; j < plan.columns(); ++j)
            if (const double least = network.minimum(i, j), most = network.capacity(i, j); most > least)
                columns[i].push_back({.consumer = j,
                                      .yield = network.yield(i, j),
                                      .cost = network.cost(i, j),
                                      .minimum = least,
                                      .amount = std::clamp(plan(i, j), least, most) - least,
                                      .capacity = most - least});
        if (const double kept = supplier.stock - shipped(plan, i); !supplier.shipAll)
            columns[i].push_back({.cost = supplier.holdingCost,
                                  .amount = kept > traceShare * supplier.stock ? kept : 0,
                                  .capacity = unlimited});
    }
    return columns;
}

void setGradients(Columns& columns, std::span<const double> slopes)
{
    for (std::vector<Column>& own : columns)
        for (Column& column : own)
            column.gradient = column.cost + column.yield * slopes[column.consumer];
}

// Variable fixing (Bitran and Hax, 1981): of the columns that pass a bound, those on the side that passes by
// more are on their bounds in the solution.
void projectSupplier(std::span<Column> columns, std::optional<double> epsilon)
{
    const auto room = [epsilon](double distance) {
        return !epsilon ? distance : distance > *epsilon ? unlimited : 0;
    };
    const auto allowed = [&](const Column& column) {
        return std::clamp(column.direction, -room(column.capacity - column.amount), room(column.amount));
    };
    std::vector<Column*> free;
    for (Column& column : columns) {
        column.isFree = true;
        free.push_back(&column);
    }
    for (double fixedSum = 0; !free.empty();) {
        balance(free, -fixedSum);
        double excess = 0;
        for (const Column* column : free)
            excess += column->direction - allowed(*column);
        const auto isFixed = [&](Column* column) {
            const double passed = column->direction - allowed(*column);
            column->isFree = passed == 0 || passed * excess < 0;
            if (!column->isFree)
                fixedSum += column->direction = allowed(*column);
            return !column->isFree;
        };
        if (std::erase_if(free, isFixed) == 0)
            return;
    }
}

std::vector<double> deliveryFalls(const Columns& columns, int consumerCount)
{
    std::vector<double> falls(consumerCount);
    for (const std::vector<Column>& own : columns)
        for (const Column& column : own)
            falls[column.consumer] += column.yield * column.direction;
    return falls;
}

Table faceGram(const Columns& columns, int consumerCount)
{
    Table gram(consumerCount, consumerCount);
    std::vector<Column> free;
    for (const std::vector<Column>& own : columns) {
        free.clear();
        std::ranges::copy_if(own, std::back_inserter(free), &Column::isFree);
        double weights = 0;
        for (const Column& column : free)
            weights += column.weight;
        for (const Column& a : free) {
            gram(a.consumer, a.consumer) += a.weight * a.yield * a.yield;
            for (const Column& b : free)
                gram(a.consumer, b.consumer) -= a.weight * a.yield * b.yield * (b.weight / weights);
        }
    }
    return gram;
}

double ratioTest(const Columns& columns)
{
    double longest = unlimited;
    for (const std::vector<Column>& own : columns)
        for (const Column& column : own)
            longest = std::min(longest, stepToBound(column));
    return longest;
}

void applyStep(const Columns& columns, double length, Plan& plan)
{
    for (int i = 0; i < plan.rows(); ++i)
        for (const Column& column : columns[i]) {
            if (column.yield == 0 || column.direction == 0)
                continue;
            const bool reachesBound = stepToBound(column) <= length * (1 + traceShare);
            const double bound = column.direction > 0 ? 0 : column.capacity;
            plan(i, column.consumer) =
                column.minimum + (reachesBound ? bound : column.amount - length * column.direction);
        }
}

} // namespace stochtrans
