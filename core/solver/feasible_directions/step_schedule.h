#pragma once

#include "core/solver/feasible_directions/scaled_direction.h"
#include "core/solver/feasible_directions/step.h"
#include "core/solver/smoothing.h"

#include <memory>

namespace stochtrans {

/// Which rule takes the steps. The paper's, if the options choose it, is never replaced. Steps by curvature
/// hand over to the surrogate's, for good, as a last resort.
class StepSchedule {
public:
    /// The arguments must outlive it.
    StepSchedule(const Model& model, const Smoothing& smoothing, DirectionFinder& finder,
                 const Interrupt& interrupt);

    [[nodiscard]] Stepper& current() const { return *current_; }
    /// Called before each step.
    void review(const Observation& seen);

private:
    const Model& model_;
    const Smoothing& smoothing_;
    const Interrupt& interrupt_;
    std::unique_ptr<Stepper> current_;
    int tries_ = 0; ///< Since the start, or since the blur was last narrowed.
};

} // namespace stochtrans
