#pragma once

// What follows from a scenario and a plan without any knowledge of demand.

#include <stochtrans/scenario.h>
#include <stochtrans/validation.h>

#include <algorithm>
#include <vector>

namespace stochtrans {

[[nodiscard]] inline bool isOpen(const Scenario& scenario, int supplier, int consumer)
{
    return scenario.routes.cost(supplier, consumer) != closedRoute;
}

[[nodiscard]] inline double yieldOf(const Scenario& scenario, int supplier, int consumer)
{
    return scenario.routes.yield.empty() ? 1 : scenario.routes.yield(supplier, consumer);
}

/// Zero for a closed route.
[[nodiscard]] inline double capacityOf(const Scenario& scenario, int supplier, int consumer)
{
    if (!isOpen(scenario, supplier, consumer))
        return 0;
    return scenario.routes.capacity.empty() ? unlimited : scenario.routes.capacity(supplier, consumer);
}

[[nodiscard]] inline bool mustShipAll(const Scenario& scenario, const Supplier& supplier)
{
    return supplier.shipAll && !scenario.meetDemand;
}

/// Whether both correction matrices are diagonal, so that each consumer's cost stands alone.
[[nodiscard]] bool isSeparable(const Scenario& scenario);
[[nodiscard]] double totalStock(const Scenario& scenario);

/// The cost of one unit of gap at a consumer that corrects it alone.
struct Penalties {
    double shortage = 0;
    double surplus = 0;

    /// By how much the slope of the cost rises where delivery passes demand.
    [[nodiscard]] double kink() const { return shortage + surplus; }
    [[nodiscard]] double cost(double gap) const { return kink() * (gap > 0 ? gap : 0) - surplus * gap; }
};
[[nodiscard]] std::vector<Penalties> ownPenalties(const Scenario& scenario);

/// What arrives at each consumer, where `yield` takes a supplier and a consumer.
template <typename Yield>
[[nodiscard]] std::vector<double> deliveriesWith(const Plan& plan, Yield yield)
{
    std::vector<double> delivered(plan.columns());
    for (int i = 0; i < plan.rows(); ++i)
        for (int j = 0; j < plan.columns(); ++j)
            if (plan(i, j) != 0)
                delivered[j] += yield(i, j) * plan(i, j);
    return delivered;
}
[[nodiscard]] std::vector<double> deliveries(const Scenario& scenario, const Plan& plan);
[[nodiscard]] double shipped(const Plan& plan, int supplier);

/// What keeps a plan from being priced (errors), and the rules that it breaks though it can be (warnings).
[[nodiscard]] std::vector<Problem> checkPlan(const Scenario& scenario, const Plan& plan);

/// The plan of one scenario laid out for another, matching suppliers and consumers by name.
[[nodiscard]] Plan carryOver(const Scenario& from, const Plan& plan, const Scenario& to);

} // namespace stochtrans
