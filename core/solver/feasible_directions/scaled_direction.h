#pragma once

#include "core/solver/feasible_directions/observation.h"
#include "core/solver/feasible_directions/scaled_projection.h"
#include "core/solver/smoothing.h"

#include <vector>

namespace stochtrans {

/// What a whole step of Newton's promises...
struct Prospect {
    double saving = 0;
    double noise = 0; ///< ...and what it would promise, on average, from sampling error alone.
};

/// For each consumer, the least length in which its steps are measured.
/// A small consumer starts to act where its gap passes what a large neighbour covers. Its slope then changes
/// over the spread of that cover, and not over the far narrower one of its own demand.
[[nodiscard]] std::vector<double> linkedScales(const Model& model);

/// Finds feasible directions that are scaled by curvature, so that a step of length 1 is Newton's. Each
/// search begins where the last one ended.
class DirectionFinder {
public:
    /// The arguments must outlive it.
    DirectionFinder(const Model& model, const Smoothing& smoothing, const Interrupt& interrupt);

    /// With the momentum of any drift. A `stiffness` multiplies the curvature, and so divides the changes of
    /// the
    /// deliveries.
    [[nodiscard]] Columns forStep(const Observation& seen, const Plan& plan, double stiffness);
    [[nodiscard]] Prospect prospect(const Observation& seen, const Plan& plan);

private:
    [[nodiscard]] double curvatureOver(int consumer, const LocalCost& local, double move,
                                       double stiffness) const;
    Prospect scale(Columns& columns, const Observation& seen, Quadratic cost, double stiffness);
    ScaledOutcome project(Columns& columns, const Quadratic& cost, std::span<const LocalCost> locals);

    const Model& model_;
    const Smoothing& smoothing_;
    const Interrupt& interrupt_;
    std::vector<double> kinks_; ///< None is zero.
    /// By how many spreads of demand a route's flow moves for a gradient of one kink.
    double reach_ = 1;
    std::vector<double> ends_; ///< The slopes at the end of the last direction.
};

} // namespace stochtrans
