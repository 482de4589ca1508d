#pragma once

#include "core/model/model.h"

#include <functional>

namespace stochtrans {

/// The model's own costs, in a form that has a plan. Where all demand is to be met, each delivery is fixed:
/// at its demand, or at what the cheapest of the plans that deliver the most gives it. `onPlan` sees each
/// plan on the way. Throws Interrupted.
[[nodiscard]] std::vector<DeliveryCost> attainableCosts(const Model& model, const Interrupt& interrupt,
                                                        const std::function<void(const Plan&)>& onPlan = {});

} // namespace stochtrans
