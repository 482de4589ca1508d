#pragma once

#include "core/recourse/delivery_cost.h"
#include "core/support/interrupt.h"

#include <functional>
#include <span>
#include <vector>

namespace stochtrans {

/// What one more unit is worth at each supplier and at each consumer.
struct Prices {
    std::vector<double> suppliers;
    std::vector<double> consumers;
};

struct FlowSolution {
    Plan plan;
    double cost = 0;
    double lowerBound = -unlimited;
    /// What the gap is measured against: the size of the cost, unless its parts cancel.
    double scale = 0;
    Prices prices;

    [[nodiscard]] double relativeGap() const { return scale > 0 ? (cost - lowerBound) / scale : 0; }
};

struct FlowOptions {
    static constexpr double defaultGap = 1e-9;

    bool wholeUnits = false;
    double gap = defaultGap;
    /// Need not be feasible. Null, or one of another shape, for a greedy start.
    const Plan* start = nullptr;
    /// Heeded once there is a feasible plan, which has then been given to onRound.
    Interrupt interrupt = {};
    /// Sees each round's feasible plan, and answers whether to go on.
    std::function<bool(const FlowSolution&)> onRound = {};
    /// Runs every round to its optimum, so that prices are right even where almost nothing flows.
    bool exactPrices = false;
    /// With whole units and yields: the most relaxations to solve, or fewer on a large network.
    int mostBranches = 3000;
};

/// Minimises freight, holding and the given delivery costs, with a lower bound from duality. The scenario's
/// own demands and penalties are not read. Throws InputError, naming the cause, when no plan is feasible.
[[nodiscard]] FlowSolution solveFlow(const Scenario& scenario, std::span<const DeliveryCost> costs,
                                     const FlowOptions& options = {});

/// The feasible plan whose deliveries come nearest to those of `plan`, which need not be feasible.
[[nodiscard]] Plan nearestPlan(const Scenario& scenario, std::vector<DeliveryCost> costs, const Plan& plan,
                               FlowOptions options);

/// The cheapest way to make the same deliveries as a feasible plan.
[[nodiscard]] Plan rerouted(const Scenario& scenario, const Plan& plan, const Interrupt& interrupt = {});

} // namespace stochtrans
