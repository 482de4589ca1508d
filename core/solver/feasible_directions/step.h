#pragma once

#include "core/solver/feasible_directions/observation.h"

#include <stochtrans/solve.h>

#include <vector>

namespace stochtrans {

/// A rule for the paper's Steps 2.3 and 2.4.
class Stepper {
public:
    virtual ~Stepper() = default;

    [[nodiscard]] virtual StepRule rule() const = 0;
    /// rho-hat: the length of a step that no bound cuts. It also sets the margin epsilon in Step 2.1.
    [[nodiscard]] virtual double nominalLength() const = 0;
    /// Moves the plan that was observed. Returns rho / rho-hat, for equation 18.
    virtual double take(const Observation& seen, Plan& plan) = 0;
};

/// For each supplier, the longest step that keeps it feasible; unlimited for one that does not move.
[[nodiscard]] std::vector<double> ratioTests(const Projection& projection);

/// x - rho d, with a length for each supplier. A route that reaches a bound lands exactly on it.
void applyStep(const Projection& projection, std::span<const double> lengths, Plan& plan);

} // namespace stochtrans
