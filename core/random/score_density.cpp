#include "core/random/score_density.h"

#include "core/support/linear_algebra.h"
#include "core/support/vectorized.h"

#include <algorithm>
#include <cmath>

namespace stochtrans {

ScoreDensity::ScoreDensity(const Matrix& correlation, int consumers, const Interrupt& interrupt)
    : sds_(consumers, 1.0)
{
    if (!isDiagonal(correlation.table)) {
        precision_ = inverseOfDefinite(correlation.table, interrupt);
        for (int j = 0; j < consumers; ++j)
            sds_[j] = precision_.empty() ? 0 : 1 / std::sqrt(precision_(j, j));
    } else if (const double common = correlation.common; correlation.table.empty() && consumers > 1) {
        commonWeight_ = common / (1 + (consumers - 2) * common);
        std::ranges::fill(sds_, std::sqrt(std::max(0.0, 1 - (consumers - 1) * common * commonWeight_)));
    }
}

STOCHTRANS_VECTORIZED BatchRow ScoreDensity::sums(const Table& scores) const
{
    BatchRow sums{};
    for (int j = 0; j < std::ssize(sds_) && commonWeight_ != 0; ++j)
        for (int s = 0; s < batchSize; ++s)
            sums[s] += scores(j, s);
    return sums;
}

STOCHTRANS_VECTORIZED BatchRow ScoreDensity::ratios(const Table& scores, const BatchRow& sums, int consumer,
                                                    double score) const
{
    BatchRow ratios{};
    const double sd = sds_[consumer];
    if (sd == 1) {
        ratios.fill(1);
        return ratios;
    }
    BatchRow means{};
    for (int s = 0; s < batchSize; ++s)
        means[s] = commonWeight_ * (sums[s] - scores(consumer, s));
    for (int other = 0; other < precision_.columns(); ++other) {
        const double weight = other == consumer ? 0 : -sd * sd * precision_(consumer, other);
        for (int s = 0; s < batchSize; ++s)
            means[s] += weight * scores(other, s);
    }
    for (int s = 0; s < batchSize; ++s) {
        const double distance = (score - means[s]) / sd;
        ratios[s] = std::exp((score * score - distance * distance) / 2) / sd;
    }
    return ratios;
}

} // namespace stochtrans
