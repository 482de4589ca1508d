#include "core/random/demand_sampler.h"

#include "core/project/fields.h"
#include "core/project/history.h"
#include "core/support/linear_algebra.h"
#include "core/support/vectorized.h"

#include <algorithm>
#include <cmath>

namespace stochtrans {
namespace {

STOCHTRANS_VECTORIZED void multiply(const Table& factor, const Table& independent, Table& product)
{
    for (int row = 0; row < factor.rows(); ++row) {
        BatchRow sum{};
        for (int k = 0; k < factor.columns(); ++k) {
            const double weight = factor(row, k);
            if (weight == 0)
                continue;
            const double* scores = independent.values().data() + static_cast<std::ptrdiff_t>(k) * batchSize;
            for (int sample = 0; sample < batchSize; ++sample)
                sum[sample] += weight * scores[sample];
        }
        std::ranges::copy(sum, &product(row, 0));
    }
}

/// Scales the scores' mean and their deviations from it: the square root of a matrix with one common value.
void shareCorrelation(double common, int count, Table& scores)
{
    BatchRow mean{};
    for (int j = 0; j < count; ++j)
        for (int sample = 0; sample < batchSize; ++sample)
            mean[sample] += scores(j, sample) / count;
    const double apart = std::sqrt(std::max(0.0, 1 - common));
    const double together = std::sqrt(std::max(0.0, 1 + (count - 1) * common));
    for (int j = 0; j < count; ++j)
        for (int sample = 0; sample < batchSize; ++sample)
            scores(j, sample) = apart * (scores(j, sample) - mean[sample]) + together * mean[sample];
}

} // namespace

DemandSampler::DemandSampler(const ProductView& product, std::vector<DistributionPointer> distributions,
                             const Interrupt& interrupt, std::optional<int> number)
    : product_(product), number_(number), distributions_(std::move(distributions)),
      drawsPeriods_(drawsPeriods(product))
{
    for (const DistributionPointer& distribution : distributions_) {
        interrupt.check();
        transforms_.push_back(distribution->scoreTransform());
    }
    std::vector<Atom> periods(periodCount(product.needs));
    for (std::size_t k = 0; k < periods.size(); ++k)
        periods[k] = {static_cast<double>(k), periodWeight(product.historyWeights, k)};
    if (!periods.empty())
        periods_ = finiteDistribution(std::move(periods));
    if (!isDiagonal(fields::correlation.of(product).table))
        copulaFactor_ = PivotedCholesky(fields::correlation.of(product).table, 1e-8, interrupt).factor();
}

void DemandSampler::correlate(Draws& draws) const
{
    if (!copulaFactor_.empty()) {
        multiply(copulaFactor_, draws.scores, draws.demand);
        std::ranges::copy(draws.demand.values(), draws.scores.values().begin());
    } else if (fields::correlation.of(product_).table.empty() &&
               fields::correlation.of(product_).common != 0) {
        shareCorrelation(fields::correlation.of(product_).common, product_.consumerCount(), draws.scores);
    }
}

void DemandSampler::draw(const Stream& stream, std::int64_t batch, Draws& draws) const
{
    const int count = product_.consumerCount();
    if (draws.demand.rows() != count)
        draws = {Table(count, batchSize), Table(count + 2, batchSize)};
    (number_ ? stream.ofProduct(*number_) : stream).fillNormal(batch, draws.scores);
    if (number_ && periods_) {
        Table shared(1, batchSize);
        stream.fillNormal(batch, shared);
        std::ranges::copy(shared.values(), draws.scores.row(count).begin());
    }
    correlate(draws);

    BatchRow period{};
    if (periods_) {
        std::ranges::copy(draws.scores.row(count), period.begin());
        periods_->scoreTransform()(period);
    }
    for (int j = 0; j < count; ++j) {
        const std::span<double> row = draws.demand.row(j);
        std::ranges::copy(draws.scores.row(j), row.begin());
        if (!drawsPeriods_[j]) {
            transforms_[j](row);
            continue;
        }
        // A period without a record gives way to one of the consumer's own records, which keeps its
        // distribution.
        for (int sample = 0; sample < batchSize; ++sample) {
            const double recorded = product_.needs[j].demand.values[static_cast<std::size_t>(period[sample])];
            if (isLeftOut(product_, recorded))
                transforms_[j](row.subspan(sample, 1));
            else
                row[sample] = recorded;
        }
    }
}

void DemandSampler::condition(const Draws& draws, int sample, int consumer, double score,
                              std::span<double> demand) const
{
    // For jointly normal u, u + R[:, j] (t - u_j) has the distribution of u given u_j = t.
    const double shift = score - draws.scores(consumer, sample);
    for (int j = 0; j < product_.consumerCount(); ++j) {
        const double correlation = fields::correlation.at(product_, j, consumer);
        if (correlation == 0 || drawsPeriods_[j])
            continue;
        demand[j] = draws.scores(j, sample) + correlation * shift;
        transforms_[j](demand.subspan(j, 1));
    }
}

} // namespace stochtrans
