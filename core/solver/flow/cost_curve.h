#pragma once

#include "core/model/delivery_cost.h"

#include <vector>

namespace stochtrans {

/// A stretch on which a cost is linear.
struct Segment {
    double low = 0;
    double high = 0;
    double slope = 0;
};

enum class Direction { Down = -1, Up = 1 };

/// A piecewise-linear stand-in for a delivery cost, on a grid that can be refined again and again. Segments
/// are computed when asked for, so a fine grid takes no memory.
class CostCurve {
public:
    /// With `wholeDeliveries` the grid keeps to whole numbers, and ends up exact on them.
    CostCurve(const DeliveryCost& cost, bool wholeDeliveries);

    /// The segment that a delivery enters by moving in a direction. Below the floor and above the ceiling the
    /// cost climbs at `breachPrice`.
    [[nodiscard]] Segment segment(double delivered, Direction direction, double breachPrice) const;
    [[nodiscard]] const DeliveryCost& cost() const { return cost_; }

    /// Roughly how much the grid can misprice a delivery near this one; zero once it is the finest.
    [[nodiscard]] double coarseness(double delivered) const;
    void refine();
    [[nodiscard]] bool isFinest() const { return step_ <= finestStep_; }

private:
    [[nodiscard]] double point(double index) const;
    [[nodiscard]] double indexNear(double delivered) const;
    [[nodiscard]] double slopeBetween(double low, double high) const;

    DeliveryCost cost_;
    bool wholeDeliveries_;
    std::vector<double> atoms_; ///< The grid of a finite demand; `step_` then counts atoms.
    double origin_ = 0;
    double span_ = 0; ///< The cost is linear outside [origin, origin + span].
    double step_ = 1;
    double finestStep_ = 1;
};

} // namespace stochtrans
