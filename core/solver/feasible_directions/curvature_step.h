#pragma once

#include "core/solver/feasible_directions/scaled_direction.h"
#include "core/solver/feasible_directions/step.h"

namespace stochtrans {

/// A step along the scaled direction, with the momentum of any drift. Its length follows the rule of Barzilai
/// and Borwein. Where steps are only noise, that shortens them as 1 / k, and so averages the samples.
class CurvatureStep final : public Stepper {
public:
    /// The finder must outlive it.
    explicit CurvatureStep(DirectionFinder& finder) : finder_(finder) {}

    [[nodiscard]] StepRule rule() const override { return StepRule::Curvature; }
    double take(const Observation& seen, Plan& plan) override;

private:
    void adaptStiffness(const Observation& seen);

    DirectionFinder& finder_;
    double stiffness_ = 1;
    double lastSamples_ = 0;
};

} // namespace stochtrans
