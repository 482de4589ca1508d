#pragma once

#include "core/support/interrupt.h"

#include <stochtrans/scenario.h>

#include <span>
#include <vector>

namespace stochtrans {

/// For each period, the normal score of its rank among the records; `missing` where there is none.
[[nodiscard]] std::vector<double> normalScores(std::span<const double> records,
                                               std::span<const double> sorted);

/// The correlations of normal scores, moved to the nearest valid matrix where missing records make that
/// necessary.
[[nodiscard]] Table estimateCorrelation(const std::vector<std::vector<double>>& scores,
                                        const Interrupt& interrupt);

} // namespace stochtrans
