#pragma once

#include "core/solver/flow/flow_solver.h"

#include <span>
#include <vector>

namespace stochtrans {

/// A flow problem in the form that the simplex takes. What a route must carry is sent in advance. That and
/// the stock on hand leave less demand, and in whole units everything is counted in packs. Money stays as it
/// is, so a plan costs the same in both forms.
class PlainFlow {
public:
    PlainFlow(const Network& network, std::span<const DeliveryCost> costs, bool wholeUnits);

    [[nodiscard]] const Network& network() const { return network_; }
    [[nodiscard]] const std::vector<DeliveryCost>& costs() const { return costs_; }
    /// What is sent in advance, as the scenario counts it.
    [[nodiscard]] const Plan& sent() const { return sent_; }

    /// A plan of the scenario as one of this problem. It need not be feasible.
    [[nodiscard]] Plan reduced(Plan plan) const;
    [[nodiscard]] Plan restored(Plan plain) const;
    [[nodiscard]] FlowSolution restored(FlowSolution plain) const;

private:
    Plan sent_;
    Network network_;
    std::vector<DeliveryCost> costs_;
};

} // namespace stochtrans
