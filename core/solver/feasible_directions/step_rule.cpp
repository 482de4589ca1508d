#include "core/solver/feasible_directions/step_rule.h"

#include <algorithm>
#include <cmath>

namespace stochtrans {
namespace {

double stepToBound(const Column& column)
{
    if (column.direction == 0)
        return unlimited;
    return (column.direction > 0 ? column.amount : column.amount - column.capacity) / column.direction;
}

/// For each supplier, the longest step that keeps it feasible; unlimited for one that does not move.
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

/// The share of these steps, at most 1, after which the rise in the slopes has used up the descent.
double bottomOfModel(const Projection& projection, std::span<const double> steps,
                     std::span<const DeliveryCost> costs, std::span<const double> delivered)
{
    double descent = 0;
    for (std::size_t i = 0; i < steps.size(); ++i)
        for (const Column& column : projection.suppliers[i])
            descent += steps[i] * column.direction * column.direction;
    const std::vector<double> fall = projection.deliveryChange(static_cast<int>(costs.size()), steps);
    std::vector<double> slopes;
    for (std::size_t j = 0; j < costs.size(); ++j)
        slopes.push_back(costs[j].slope(delivered[j]));
    // The share can be of any order of magnitude, so its logarithm is searched, and only roughly.
    double low = -60;
    double high = 0;
    while (high - low > 0.02) {
        const double middle = (low + high) / 2;
        double rise = 0;
        for (std::size_t j = 0; j < costs.size(); ++j)
            if (fall[j] != 0)
                rise += (slopes[j] - costs[j].slope(delivered[j] - std::exp2(middle) * fall[j])) * fall[j];
        (rise >= descent ? high : low) = middle;
    }
    return std::exp2(high);
}

} // namespace

Step plainStep(const Projection& projection, double nominal)
{
    const std::vector<double> limits = ratioTests(projection);
    return {std::vector(limits.size(), std::min(nominal, std::ranges::min(limits))), nominal};
}

Step curvatureStep(const Projection& projection, std::span<const DeliveryCost> costs,
                   std::span<const double> delivered, double damping)
{
    Step step{ratioTests(projection)};
    double longest = 0;
    for (const double limit : step.lengths)
        longest = limit == unlimited ? longest : std::max(longest, limit);
    const double share =
        bottomOfModel(projection, std::vector(step.lengths.size(), longest), costs, delivered);
    step.nominal = longest * (share < 1 ? share * damping : 1);
    for (double& length : step.lengths)
        length = std::min(length, step.nominal);
    // A supplier that stops early no longer offsets the others, which can leave their steps too long.
    if (const double safe = bottomOfModel(projection, step.lengths, costs, delivered); safe < 1)
        for (double& length : step.lengths)
            length *= safe * damping;
    return step;
}

void applyStep(const Projection& projection, const Step& step, Plan& plan)
{
    for (int i = 0; i < plan.rows(); ++i)
        for (const Column& column : projection.suppliers[i]) {
            if (column.yield == 0 || column.direction == 0)
                continue;
            const bool reachesBound = stepToBound(column) <= step.lengths[i] * (1 + 1e-12);
            const double bound = column.direction > 0 ? 0 : column.capacity;
            plan(i, column.consumer) =
                reachesBound ? bound : column.amount - step.lengths[i] * column.direction;
        }
}

} // namespace stochtrans
