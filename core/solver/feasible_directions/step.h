#pragma once

#include "core/solver/feasible_directions/observation.h"

#include <stochtrans/solve.h>

namespace stochtrans {

/// A rule for the paper's Steps 2.3 and 2.4.
class Stepper {
public:
    virtual ~Stepper() = default;

    [[nodiscard]] virtual StepRule rule() const = 0;
    /// Moves the plan that was observed. Returns rho / rho-hat, for equation 18.
    virtual double take(const Observation& seen, Plan& plan) = 0;
};

} // namespace stochtrans
