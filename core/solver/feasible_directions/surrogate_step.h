#pragma once

#include "core/solver/feasible_directions/step.h"
#include "core/solver/smoothing.h"
#include "core/solver/stand_in_step.h"

namespace stochtrans {

/// The step by model, borrowed from the surrogate method: toward the optimum of a separable stand-in that is
/// fitted to the sample. It gives each delivery a length of its own, and does not follow d.
class SurrogateStep final : public Stepper {
public:
    /// `nominal` is that of the rule before, so that the margin epsilon stays as it was. The other arguments
    /// must outlive it.
    SurrogateStep(const Model& model, const Smoothing& smoothing, const Interrupt& interrupt, double nominal)
        : smoothing_(smoothing), step_(model, interrupt), nominal_(nominal)
    {
    }

    [[nodiscard]] StepRule rule() const override { return StepRule::Surrogate; }
    [[nodiscard]] double nominalLength() const override { return nominal_; }
    double take(const Observation& seen, Plan& plan) override;
    /// Roughly what a step from here would save.
    [[nodiscard]] double promise(const Observation& seen, const Plan& plan);

private:
    const Smoothing& smoothing_;
    StandInStep step_;
    double nominal_;
};

} // namespace stochtrans
