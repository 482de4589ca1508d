#include "core/solver/feasible_directions/step.h"

#include <algorithm>

namespace stochtrans {
namespace {

double stepToBound(const Column& column)
{
    if (column.direction == 0)
        return unlimited;
    return (column.direction > 0 ? column.amount : column.amount - column.capacity) / column.direction;
}

} // namespace

std::vector<double> ratioTests(const Projection& projection)
{
    std::vector<double> limits;
    for (const std::vector<Column>& columns : projection.suppliers) {
        double& limit = limits.emplace_back(unlimited);
        for (const Column& column : columns)
            limit = std::min(limit, stepToBound(column));
    }
    return limits;
}

void applyStep(const Projection& projection, std::span<const double> lengths, Plan& plan)
{
    for (int i = 0; i < plan.rows(); ++i)
        for (const Column& column : projection.suppliers[i]) {
            if (column.yield == 0 || column.direction == 0)
                continue;
            const bool reachesBound = stepToBound(column) <= lengths[i] * (1 + 1e-12);
            const double bound = column.direction > 0 ? 0 : column.capacity;
            plan(i, column.consumer) =
                column.minimum + (reachesBound ? bound : column.amount - lengths[i] * column.direction);
        }
}

} // namespace stochtrans
