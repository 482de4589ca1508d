#pragma once

#include "core/solver/local_cost.h"

#include <span>
#include <vector>

namespace stochtrans {

/// A drift is followed as well by many small samples as by few large ones, and sooner.
inline constexpr double shrinkingInDrift = 0.8;
/// A step that leaves less descent than this went clearly beyond the bottom, and not by noise alone.
inline constexpr double clearOvershoot = -0.7;

/// Follows a search from one sample to the next.
///
/// Strong links make long valleys, whose floor falls far more gently than their sides curve. One step there
/// is mostly noise, and only several together show the way. The search *drifts* while the cost still falls in
/// the direction of its recent steps. It then gains more from momentum and many small samples than from a
/// large one.
class Course {
public:
    /// Takes in the plan after a step, by the cost of its first stage and a fresh sample. It steadies the
    /// variances with those before them, and sets the momentum and the hidden curvature. `negligible` is a
    /// saving too small to go on for.
    void follow(double firstStage, std::span<LocalCost> costs, double negligible);

    [[nodiscard]] bool drifts() const { return drifts_; }
    [[nodiscard]] bool hasDrifted() const { return hasDrifted_; }
    /// The descent at the end of the last step, as a share of that at its start. It is 1 where the cost is
    /// linear, 0 at the bottom of a curve, and negative beyond it.
    [[nodiscard]] double descentLeft() const { return descentLeft_; }

private:
    struct Move {
        double firstStage = 0;
        std::vector<double> deliveries = {};

        /// What it adds to the cost, to first order.
        [[nodiscard]] double rise(std::span<const LocalCost> costs) const;
        [[nodiscard]] double riseError(std::span<const LocalCost> costs) const;
        /// In spreads of demand.
        [[nodiscard]] double length(std::span<const LocalCost> costs) const;
    };

    void addToTravel(const Move& step);

    double firstStage_ = 0;
    std::vector<LocalCost> last_;
    Move travel_; ///< A moving average of the steps.
    int travelSteps_ = 0;
    bool drifts_ = false;
    bool hasDrifted_ = false;
    double descentLeft_ = 0;
};

} // namespace stochtrans
