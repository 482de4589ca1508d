#pragma once

#include "core/analysis/marginal_values.h"
#include "core/presentation/report_table.h"

#include <stochtrans/solve.h>

namespace stochtrans {

/// The eight changes of one unit that would save most: of a stock, a capacity, a minimum, a service level or
/// a limit. `marginals` has those of each product, or is empty while limits bind.
[[nodiscard]] ReportTable bestChanges(const Scenario& whole, const Result& total,
                                      std::span<const MarginalValues* const> marginals);

} // namespace stochtrans
