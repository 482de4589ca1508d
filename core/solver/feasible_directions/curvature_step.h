#pragma once

#include "core/solver/feasible_directions/step.h"
#include "core/solver/smoothing.h"

#include <vector>

namespace stochtrans {

/// A step along d to the bottom of a curve that has the sampled slope and the curvature of the consumers' own
/// costs. Each supplier stops at its own first bound, and the same deliveries are then rerouted at least
/// cost.
class CurvatureStep final : public Stepper {
public:
    /// The arguments must outlive it.
    CurvatureStep(const Network& network, const Smoothing& smoothing, const Interrupt& interrupt)
        : network_(network), smoothing_(smoothing), interrupt_(interrupt)
    {
    }

    [[nodiscard]] StepRule rule() const override { return StepRule::Curvature; }
    [[nodiscard]] double nominalLength() const override { return nominal_; }
    double take(const Observation& seen, Plan& plan) override;

private:
    void adaptDamping(const std::vector<double>& delivered, const std::vector<double>& slopes);

    const Network& network_;
    const Smoothing& smoothing_;
    const Interrupt& interrupt_;
    double nominal_ = 0;
    double damping_ = 1; ///< The share of the way to the bottom that is taken.
    std::vector<double> lastDelivered_;
    std::vector<double> lastSlopes_;
};

} // namespace stochtrans
