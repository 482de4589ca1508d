#pragma once

#include "core/model/network.h"
#include "core/solver/flow/cost_curve.h"
#include "core/solver/flow/flow_solver.h"

namespace stochtrans {

/// The Lagrangian dual function: no feasible plan costs less, whatever the prices. It uses the true delivery
/// costs behind the curves, not their grids.
class DualBound {
public:
    DualBound(const Network& network, bool wholeDeliveries);

    [[nodiscard]] double operator()(std::span<const CostCurve> curves, const Prices& prices) const;

private:
    const Network& network_;
    bool wholeDeliveries_;
    std::vector<double> reach_; ///< The most that can arrive at each consumer.
};

} // namespace stochtrans
