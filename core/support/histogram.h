#pragma once

#include <span>
#include <vector>

namespace stochtrans {

/// Shares in bins of equal width.
struct Histogram {
    double low = 0;
    double binWidth = 1;
    std::vector<double> shares; ///< Of all values, in each bin.
};

/// `sorted` must not be empty. The farthest thousandth at either end is left out of the bins.
[[nodiscard]] Histogram histogramOf(std::span<const double> sorted, int bins);

} // namespace stochtrans
