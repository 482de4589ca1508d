#pragma once

#include "core/solver/feasible_directions/step.h"
#include "core/solver/run.h"
#include "core/solver/smoothing.h"

#include <optional>

namespace stochtrans {

/// The one place that decides whether the paper's method ends.
class Termination {
public:
    struct Verdict {
        std::optional<Status> end = {}; ///< None to go on.
        bool sharpens = false; ///< The plan is the best for blurred demand, and the blur still matters.
    };

    /// The arguments must outlive it.
    Termination(const Model& model, const Smoothing& smoothing, const Run& run)
        : model_(model), smoothing_(smoothing), run_(run)
    {
    }

    /// The paper's Step 1.8, and the ends that it does not foresee. Call it once for each iteration.
    [[nodiscard]] Verdict judge(const Observation& seen, const Plan& plan, StepRule rule);

private:
    [[nodiscard]] double noiseFreeSaving(const Observation& seen, const Plan& plan) const;
    bool hasStalled(const Observation& seen, StepRule rule);

    const Model& model_;
    const Smoothing& smoothing_;
    const Run& run_;
    double bestUpper_ = unlimited; ///< Of the cost intervals that counted as progress.
    int fruitless_ = 0;            ///< Precise iterations since then.
    int surrogateSteps_ = 0;
};

} // namespace stochtrans
