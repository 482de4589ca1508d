#pragma once

#include "core/solver/feasible_directions/scaled_direction.h"
#include "core/solver/run.h"
#include "core/solver/smoothing.h"

#include <optional>

namespace stochtrans {

/// The one place that decides whether the paper's method ends.
class Termination {
public:
    /// The arguments must outlive it.
    Termination(const Model& model, const Smoothing& smoothing, DirectionFinder& finder, const Run& run)
        : model_(model), smoothing_(smoothing), finder_(finder), run_(run)
    {
    }

    /// The paper's Step 1.8: the gradient may be zero, and the interval of the cost is narrow. None if the
    /// plan passes.
    [[nodiscard]] std::optional<Obstacle> obstacleAt(const Observation& seen, const Plan& plan) const;
    /// With the ends that the paper does not foresee; none to go on. Call it once for each iteration.
    [[nodiscard]] std::optional<Status> judge(const Observation& seen, StepRule rule);

private:
    [[nodiscard]] bool isDecisive(const Observation& seen) const;
    [[nodiscard]] bool isPrecise(const Observation& seen) const;
    bool hasStalled(const Observation& seen, StepRule rule);

    const Model& model_;
    const Smoothing& smoothing_;
    DirectionFinder& finder_;
    const Run& run_;
    double bestUpper_ = unlimited; ///< Of the cost intervals that counted as progress.
    int fruitless_ = 0;            ///< Precise iterations since then.
    int surrogateSteps_ = 0;
};

} // namespace stochtrans
