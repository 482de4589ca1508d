#pragma once

#include "core/project/project.h"
#include "core/random/stream.h"
#include "core/support/interrupt.h"

#include <vector>

namespace stochtrans {

/// The normal distribution of each consumer's score, given the scores of all the others.
class ScoreDensity {
public:
    /// Throws Interrupted.
    ScoreDensity(const Matrix& correlation, int consumers, const Interrupt& interrupt);

    /// 1 for an independent consumer, and 0 where the others may fix its score.
    [[nodiscard]] double sd(int consumer) const { return sds_[consumer]; }
    /// For each draw of a batch, the sum of the consumers' scores.
    [[nodiscard]] BatchRow sums(const Table& scores) const;
    /// For each draw, the density at `score` given the others, over the density without them. The sd must be
    /// positive.
    [[nodiscard]] BatchRow ratios(const Table& scores, const BatchRow& sums, int consumer,
                                  double score) const;

private:
    std::vector<double> sds_;
    double commonWeight_ = 0; ///< Of each other score in the mean, under one common correlation.
    Table precision_;         ///< The inverse of a correlation matrix.
};

} // namespace stochtrans
