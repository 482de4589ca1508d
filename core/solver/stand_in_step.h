#pragma once

#include "core/solver/joint_flows.h"
#include "core/solver/stand_in.h"

#include <span>
#include <vector>

namespace stochtrans {

/// What a step needs to know of one product at its plan.
struct SampledProduct {
    std::span<const DeliveryCost> own; ///< On the demands that were sampled.
    std::span<const LocalCost> locals =
        {}; ///< Empty if the own costs are the true ones, and nothing was sampled.
    Sampling sampling = {};
    Terrain terrain = Terrain::Smooth;
};

/// A step toward the optimum of a stand-in, as far as common draws confirm it. From each step it learns how
/// far the next can be trusted.
class StandInStep {
public:
    StandInStep(const JointFlows& flows, const Interrupt& interrupt) : flows_(flows), interrupt_(interrupt) {}

    /// Fits a stand-in at the plans, and solves it to the relative `gap`. See Course for `descentLeft`.
    void propose(std::span<const SampledProduct> products, const Plans& plans, double descentLeft,
                 double gap);
    /// For the products and the plans of the proposal. The step of a drift is not checked: most of it is
    /// noise, and the next sample tells whether the drift goes on.
    void take(std::span<const SampledProduct> products, bool drifts, Plans& plans);

    [[nodiscard]] const JointCosts& standIn() const { return standIn_; }
    [[nodiscard]] const JointSolution& target() const { return target_; }
    /// What the stand-in promises for the whole step...
    [[nodiscard]] double saving() const { return saving_; }
    /// ...and what it would promise from sampling error alone.
    [[nodiscard]] double noise() const { return noise_; }
    /// The share of that noise which can lie along any one direction: one over the effective number of its
    /// sources.
    [[nodiscard]] double noiseFocus() const { return noiseFocus_; }

private:
    struct Change {
        double mean = 0;
        double doubt = 0; ///< By how much it may be off.
    };

    [[nodiscard]] Change sampleChange(std::span<const SampledProduct> products, const Plans& plans,
                                      const Plans& candidate, int divisor) const;
    [[nodiscard]] Change judge(std::span<const SampledProduct> products, const Plans& plans,
                               const Plans& candidate, double promised) const;
    void learn(double promised, const Change& change, bool isBlurred);

    const JointFlows& flows_;
    const Interrupt& interrupt_;
    JointCosts standIn_;
    JointSolution target_;
    double saving_ = 0;
    double noise_ = 0;
    double noiseFocus_ = 1;
    double stiffness_ = 1;
    /// The most that a delivery moves, in spreads of its demand. In its tails, and between the values of a
    /// discrete demand, a stand-in is flat where the true cost is not.
    double reach_ = widestReach;
    static constexpr double widestReach = 3; ///< Beyond that, a normal demand is all tail.
};

} // namespace stochtrans
