#pragma once

#include "core/model/delivery_cost.h"
#include "core/support/interrupt.h"

#include <stochtrans/validation.h>

#include <algorithm>
#include <functional>
#include <span>
#include <vector>

namespace stochtrans {

/// It is proven that no plan exists.
struct NoPlan : InputError {
    using InputError::InputError;
};

/// The search gave up, on round-off or on its budget. A plan may still exist, so this proves nothing.
struct NoPlanFound : InputError {
    using InputError::InputError;
};

/// What one more unit is worth at each supplier and at each consumer.
struct Prices {
    std::vector<double> suppliers;
    std::vector<double> consumers;
};

struct FlowSolution {
    Plan plan;
    double cost = 0;
    double lowerBound = -unlimited; ///< As computed: round-off can put it a trace above the cost.
    /// What the gap is measured against: the size of the cost, unless its parts cancel.
    double scale = 0;
    Prices prices;

    [[nodiscard]] double gap() const { return std::max(0.0, cost - lowerBound); }
    [[nodiscard]] double relativeGap() const { return scale > 0 ? gap() / scale : 0; }
};

/// How hard to search for whole units with yields. The value is the most relaxations to solve.
enum class WholeEffort {
    Rounding = 20,   ///< For a plan that is only a candidate, or is wanted at once.
    Brief = 200,     ///< For one of many solves. It also decomposes the network, once.
    Thorough = 3000, ///< Enough to prove the aircraft example.
};

/// Sees each round's feasible plan, and answers whether to go on.
using RoundWatcher = std::function<bool(const FlowSolution&)>;

struct FlowOptions {
    static constexpr double defaultGap = 1e-9;

    bool wholeUnits = false; ///< Whether shipments are multiples of the network's pack.
    double gap = defaultGap;
    /// Need not be feasible. Null, or one of another shape, for a greedy start.
    const Plan* start = nullptr;
    RoundWatcher onRound = {};
    /// Runs every round to its optimum, so that prices are right even where almost nothing flows.
    bool exactPrices = false;
    /// For a plan that need only be near the optimum, from no start or one that is near it too. A large
    /// network may then end at a wider gap.
    bool isApproximate = false;
    /// With whole units and yields...
    WholeEffort effort = WholeEffort::Thorough;
    /// ...and the relative gap that is worth a long search.
    double wideGap = SolverOptions().tolerance;
};

using FlowMethod = FlowSolution(const Network&, std::span<const DeliveryCost>, const Interrupt&,
                                const FlowOptions&);

/// Applies a method that takes only the form of a PlainFlow to any problem.
[[nodiscard]] FlowSolution solveInPlainForm(FlowMethod& method, const Network& network,
                                            std::span<const DeliveryCost> costs, const Interrupt& interrupt,
                                            const FlowOptions& options);

/// solveFlow() where a vertex will do: in fractions, or in whole units without yields.
[[nodiscard]] FlowSolution solveBySimplex(const Network& network, std::span<const DeliveryCost> costs,
                                          const Interrupt& interrupt, const FlowOptions& options);

} // namespace stochtrans
