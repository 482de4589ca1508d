#include "core/solver/feasible_directions/projection.h"

#include "core/project/plan.h"

#include <algorithm>
#include <cmath>

namespace stochtrans {

Projection project(const Network& network, const Plan& plan, std::span<const double> slopes, double margin,
                   double step)
{
    Projection projection{columnsOf(network, plan), {}};
    double epsilon = 0;
    setGradients(projection.columns, slopes);
    for (std::vector<Column>& own : projection.columns) {
        projectSupplier(own, 0);
        for (const Column& column : own)
            epsilon = std::max(epsilon, margin * std::min(column.amount, step * column.direction));
    }
    for (int i = 0; i < plan.rows(); ++i) {
        std::vector<Column>& own = projection.columns[i];
        // A small supplier must not be frozen by the margin of a large one.
        const double share = network.supplier(i).stock / static_cast<double>(own.size() + 1);
        projectSupplier(own, projection.epsilons.emplace_back(std::min(epsilon, margin * share)));
    }
    return projection;
}

Columns onClearFace(const Projection& projection, std::span<const double> errors)
{
    // Among hundreds of near ties, chance seldom reaches this many standard errors.
    constexpr double leavingScore = 3;
    Columns columns = projection.columns;
    for (std::size_t i = 0; i < columns.size(); ++i) {
        const double epsilon = projection.epsilons[i];
        const auto errorOf = [&](const Column& column) { return column.yield * errors[column.consumer]; };
        // 1 on its lower bound, -1 on its upper one, and else 0.
        const auto sideOf = [&](const Column& column) {
            return int{column.amount <= epsilon} - int{column.capacity - column.amount <= epsilon};
        };
        double multiplierError = 0;
        for (const Column& column : columns[i])
            multiplierError = std::max(multiplierError, column.isFree ? errorOf(column) : 0);
        for (Column& column : columns[i])
            column.gradient += sideOf(column) * leavingScore * std::hypot(errorOf(column), multiplierError);
        projectSupplier(columns[i], epsilon);
    }
    return columns;
}

Plan cheapestPlan(const Network& network)
{
    Plan plan(network.supplierCount(), network.consumerCount());
    Columns columns = columnsOf(network, plan);
    for (int i = 0; i < plan.rows(); ++i) {
        for (int j = 0; j < plan.columns(); ++j)
            plan(i, j) = network.minimum(i, j);
        std::ranges::stable_sort(columns[i], {}, &Column::cost);
        double left = std::max(0.0, network.supplier(i).stock - shipped(plan, i));
        for (const Column& column : columns[i]) {
            const double amount = std::min(left, column.capacity);
            left -= amount;
            if (column.yield > 0)
                plan(i, column.consumer) += amount;
        }
    }
    return plan;
}

} // namespace stochtrans
