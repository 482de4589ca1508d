#pragma once

#include "core/solver/feasible_directions/step.h"

namespace stochtrans {

/// The step as printed: one length for all suppliers, rho = min(rho-hat, x_t / d_t over d_t > 0).
class PaperStep final : public Stepper {
public:
    explicit PaperStep(double nominal) : nominal_(nominal) {}

    [[nodiscard]] StepRule rule() const override { return StepRule::Paper; }
    [[nodiscard]] double nominalLength() const override { return nominal_; }
    double take(const Observation& seen, Plan& plan) override;

private:
    double nominal_;
};

/// The paper leaves rho-hat to the user. This is 1 / L, for an estimate L of the gradient's Lipschitz
/// constant: the classical length at which a gradient step is sure to descend.
[[nodiscard]] double safeNominalLength(const Model& model);

} // namespace stochtrans
