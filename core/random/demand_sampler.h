#pragma once

#include "core/project/product_view.h"
#include "core/random/distribution.h"
#include "core/random/stream.h"
#include "core/support/interrupt.h"

#include <span>
#include <vector>

namespace stochtrans {

/// One batch of draws: a column for each sample.
struct Draws {
    /// A row for each consumer.
    Table demand;
    /// The consumers' correlated normal scores, then those of the period and of the freight bill.
    Table scores;

    [[nodiscard]] double freightScore(int sample) const { return scores(scores.rows() - 1, sample); }
};

/// Draws all demands of a valid product jointly: through the Gaussian copula, or from one period of history.
/// Samplers with different `number`s share the period alone. What the view reads must outlive it.
class DemandSampler {
public:
    DemandSampler(const ProductView& product, std::vector<DistributionPointer> distributions,
                  const Interrupt& interrupt = {}, std::optional<int> number = {});

    void draw(const Stream& stream, std::int64_t batch, Draws& draws) const;

    /// Turns the demands of one sample into a draw given that a continuous consumer has this score.
    void condition(const Draws& draws, int sample, int consumer, double score,
                   std::span<double> demand) const;

private:
    void correlate(Draws& draws) const;

    ProductView product_;
    std::optional<int> number_;
    std::vector<DistributionPointer> distributions_;
    std::vector<ScoreTransform> transforms_;
    std::vector<bool> drawsPeriods_;
    DistributionPointer periods_; ///< Of the period's number; null without history.
    Table copulaFactor_;          ///< L with L L' = the correlation matrix.
};

} // namespace stochtrans
