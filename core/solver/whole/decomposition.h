#pragma once

// With a few large units for each consumer, such as trucks, fractions hide most of the cost: the fractional
// optimum meets every demand exactly from the cheapest route. Branching on routes cannot mend that, as it
// would have to branch at every consumer at once.
//
// Consumers are tied only by the stocks. With a price on each stock, each finds its own cheapest whole load,
// and the sum less the worth of the stocks is a lower bound that counts all of that cost (Lagrange). A linear
// program over the loads found so far gives better prices, and so on until no new load helps (Dantzig and
// Wolfe, "Decomposition principle for linear programs", 1960). Its optimum leaves at most as many consumers
// with a mixture of loads as there are suppliers. These are settled one by one, which gives a plan.

#include "core/solver/whole/incumbent.h"

#include <vector>

namespace stochtrans {

/// Improves the incumbent's bound and plan, starting from these prices of the suppliers' stocks. While the
/// relative gap is wider than `enough`, it tries for a better plan a few more times.
void decompose(Incumbent& incumbent, std::vector<double> prices, double enough);

} // namespace stochtrans
