#pragma once

#include "core/solver/flow/flow_solver.h"
#include "core/solver/stand_in.h"

#include <span>

namespace stochtrans {

/// A step toward the optimum of a stand-in, as far as common draws confirm it. From each step it learns how
/// far the next can be trusted.
class StandInStep {
public:
    StandInStep(const Model& model, const Interrupt& interrupt) : model_(model), interrupt_(interrupt) {}

    /// Fits a stand-in at the plan, and solves it to the relative `gap`.
    void propose(std::span<const DeliveryCost> own, const SlopeSample& sample, const Plan& plan, double gap);
    /// `sampling` is that of the proposal's sample.
    void take(Sampling sampling, Plan& plan);

    [[nodiscard]] const StandIn& standIn() const { return standIn_; }
    [[nodiscard]] const FlowSolution& target() const { return target_; }
    /// What the stand-in promises for the whole step.
    [[nodiscard]] double saving() const { return saving_; }

private:
    [[nodiscard]] Moments sampleChange(const Sampling& sampling, const Plan& plan, const Plan& candidate,
                                       double promised) const;
    void learn(double promised, double missed, double doubt, bool isBlurred);

    const Model& model_;
    const Interrupt& interrupt_;
    StandIn standIn_;
    FlowSolution target_;
    double saving_ = 0;
    double stiffness_ = 1;
    /// The most that a delivery moves, in spreads of its demand. In its tails, and between the values of a
    /// discrete demand, a stand-in is flat where the true cost is not.
    double reach_ = widestReach;
    static constexpr double widestReach = 3; ///< Beyond that, a normal demand is all tail.
};

} // namespace stochtrans
