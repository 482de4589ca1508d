#pragma once

#include "core/solver/flow/flow_solver.h"

#include <span>
#include <vector>

namespace stochtrans {

/// The best whole plan and the best bound that a search has found so far. Its arguments must outlive it.
class Incumbent {
public:
    /// `relaxed` is the fractional optimum, which gives the first bound.
    Incumbent(const Network& whole, std::span<const DeliveryCost> costs, FlowSolution relaxed,
              const Interrupt& interrupt, const FlowOptions& options);

    [[nodiscard]] const Network& network() const { return network_; }
    [[nodiscard]] std::span<const DeliveryCost> costs() const { return costs_; }
    [[nodiscard]] const FlowSolution& best() const { return best_; }
    [[nodiscard]] bool hasPlan() const { return best_.cost != unlimited; }
    [[nodiscard]] bool isWithin(double gap) const { return hasPlan() && best_.relativeGap() <= gap; }
    /// Whether the search should go on for plans that cost at least this.
    [[nodiscard]] bool wants(double bound) const;
    [[nodiscard]] const Interrupt& interrupt() const { return interrupt_; }

    /// Rounds and improves the plan, and keeps it if it is feasible and the best so far. Returns how far each
    /// delivery is below its floor.
    std::vector<double> offer(Plan plan);
    void raiseBound(double bound);
    /// Shows the caller what is new, and returns whether to go on. Throws Interrupted.
    bool report();

private:
    [[nodiscard]] bool keepsToStocks(const Plan& plan) const;

    const Network& network_;
    std::span<const DeliveryCost> costs_;
    const Interrupt& interrupt_;
    const FlowOptions& options_;
    FlowSolution best_;
    double relaxedScale_;
    bool hasNews_ = false;
    bool goesOn_ = true;
};

} // namespace stochtrans
