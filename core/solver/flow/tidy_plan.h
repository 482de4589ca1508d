#pragma once

#include "core/model/delivery_cost.h"

#include <span>

namespace stochtrans {

/// Moves specks of flow onto their supplier's other routes, or back into stock, as long as the cost rises by
/// no more than `budget` in all. Then removes the round-off from each supplier's total.
void tidyPlan(const Network& network, std::span<const DeliveryCost> costs, double budget, Plan& plan);

/// Rounds a plan down to within the stocks and capacities, which must be whole, then improves it one unit at
/// a time. Floors are met where single moves can meet them; the caller must check.
void roundPlan(const Network& network, std::span<const DeliveryCost> costs, Plan& plan);

} // namespace stochtrans
