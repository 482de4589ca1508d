#include "core/support/histogram.h"

#include <algorithm>
#include <cmath>

namespace stochtrans {

Histogram histogramOf(std::span<const double> sorted, int bins)
{
    const double low = sorted[sorted.size() / 1000];
    const double high = sorted[sorted.size() - 1 - sorted.size() / 1000];
    const bool isSpread = high - low > 1e-9 * std::abs(high);
    const double width = isSpread ? (high - low) / bins * (1 + 1e-9) : std::max(std::abs(low) / 1000, 1e-3);
    Histogram histogram{isSpread ? low : low - width * (bins - bins % 2 + 1) / 2, width,
                        std::vector<double>(bins)};
    for (const double value : sorted)
        if (const double bin = std::floor((value - histogram.low) / width); bin >= 0 && bin < bins)
            histogram.shares[static_cast<std::size_t>(bin)] += 1 / static_cast<double>(sorted.size());
    return histogram;
}

} // namespace stochtrans
