#pragma once

#include "core/solver/feasible_directions/step.h"

namespace stochtrans {

/// The step as printed: one length for all suppliers, rho = min(rho-hat, x_t / d_t over d_t > 0).
class PaperStep final : public Stepper {
public:
    explicit PaperStep(double nominal) : nominal_(nominal) {}

    [[nodiscard]] StepRule rule() const override { return StepRule::Paper; }

    double take(const Observation& seen, Plan& plan) override;

private:
    double nominal_;
};

/// rho-hat, which the paper leaves to the user. Unless the options give it, it is 1 / L for an estimate L of
/// the gradient's Lipschitz constant: the classical length at which a gradient step is sure to descend.
[[nodiscard]] double nominalLength(const Model& model);

} // namespace stochtrans
