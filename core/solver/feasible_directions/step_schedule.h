#pragma once

#include "core/solver/feasible_directions/step.h"
#include "core/solver/run.h"
#include "core/solver/smoothing.h"

#include <memory>

namespace stochtrans {

/// Which rule takes the steps. The paper's, if the options choose it, is never replaced. Otherwise steps by
/// curvature come first, and hand over to the surrogate's for good once they can do no more.
class StepSchedule {
public:
    /// The arguments must outlive it.
    StepSchedule(const Model& model, const Smoothing& smoothing, const Run& run);

    [[nodiscard]] Stepper& current() const { return *current_; }
    /// Called before each step.
    void review(const Observation& seen, const Plan& plan);

private:
    const Model& model_;
    const Smoothing& smoothing_;
    const Run& run_;
    std::unique_ptr<Stepper> current_;
};

} // namespace stochtrans
