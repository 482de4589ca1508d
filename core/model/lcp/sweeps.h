#pragma once

#include "core/model/lcp/lane_problem.h"
#include "core/support/interrupt.h"

#include <vector>

namespace stochtrans {

/// Repeats sweeps for as long as that is the cheapest way to settle the lanes. Each thread needs its own.
class Sweeps {
public:
    explicit Sweeps(const LaneProblem& problem) : problem_(problem) {}

    /// Returns the lanes that it gave up, whose amounts are then a guess. Throws Interrupted.
    LaneSet solve(const LaneDraws& draws, const Interrupt& interrupt);

private:
    enum class Goal { Amounts, Slopes };
    struct Task {
        Goal goal;
        LaneSet lanes;
        PerLane<double> sizes; ///< What residuals are measured against.
        const Interrupt& interrupt;
    };

    LaneSet find(const Task& task, const LaneDraws& draws);
    template <typename Real>
    LaneSet settle(const Task& task, const LaneDrawsOf<Real>& draws);

    const LaneProblem& problem_;
    std::vector<LaneRowOf<float>> rough_; ///< Gaps, amounts and slopes.
    double damping_ = 1;
};

} // namespace stochtrans
