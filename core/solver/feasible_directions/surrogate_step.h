#pragma once

#include "core/solver/feasible_directions/step.h"
#include "core/solver/smoothing.h"
#include "core/solver/stand_in_step.h"

namespace stochtrans {

/// The step by model, borrowed from the surrogate method: toward the optimum of a separable stand-in that is
/// fitted to the sample. It gives each delivery a length of its own, and does not follow d.
class SurrogateStep final : public Stepper {
public:
    /// The arguments must outlive it.
    SurrogateStep(const Model& model, const Smoothing& smoothing, const Interrupt& interrupt)
        : smoothing_(smoothing), flows_(model), step_(flows_, interrupt)
    {
    }

    [[nodiscard]] StepRule rule() const override { return StepRule::Surrogate; }

    double take(const Observation& seen, Plan& plan) override;

private:
    const Smoothing& smoothing_;
    JointFlows flows_;
    StandInStep step_;
};

} // namespace stochtrans
