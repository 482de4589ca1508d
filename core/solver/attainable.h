#pragma once

#include "core/model/model.h"
#include "core/solver/flow/flow_solver.h"

namespace stochtrans {

/// More than any rerouting that frees one more unit can cost.
[[nodiscard]] double overridingPenalty(const Network& network);
/// For a model that is to meet all demand: costs that charge `penalty` for each unit that misses it.
[[nodiscard]] std::vector<DeliveryCost> demandWishes(const Model& model, double penalty);
/// Its own costs, with the deliveries held at those of a plan that delivers all it can.
[[nodiscard]] std::vector<DeliveryCost> pinnedCosts(const Model& model, const Plan& fullest);

/// The model's own costs, in a form that has a plan. Where all demand is to be met, each delivery is fixed:
/// at its demand, or at what the cheapest of the plans that deliver the most gives it. `onRound` sees each
/// plan on the way. Throws Interrupted.
[[nodiscard]] std::vector<DeliveryCost> attainableCosts(const Model& model, const Interrupt& interrupt,
                                                        const RoundWatcher& onRound = {});

} // namespace stochtrans
