#include "core/sampling/slope_sample.h"

#include "core/sampling/jump_term.h"
#include "core/support/linear_algebra.h"

#include <algorithm>

namespace stochtrans {
namespace {

class SlopeTally final : public Tally {
public:
    SlopeTally(const Sampling& sampling, const SlopeRequest& request, const PricedPlan& plan,
               const JumpTerm& jumps)
        : sampling_(sampling), request_(request), plan_(plan), jumps_(jumps)
    {
        const auto count = static_cast<int>(plan.delivered().size());
        sample_.whenShort.resize(count);
        sample_.otherwise.resize(count);
        if (request.covariance)
            sample_.covariance = Table(count, count);
    }

    void add(Batch& batch) override
    {
        const bool isBlurred = !sampling_.blur.empty();
        BatchRow costs = isBlurred ? plan_.draw(batch, Blur::Without) : BatchRow{};
        Corrections& corrections = batch.correct(
            plan_.delivered(),
            {.slopes = true, .jumps = jumps_.isLocal(), .differenceStep = request_.differenceStep});
        if (!isBlurred)
            costs = plan_.totals(batch, corrections);
        for (int s = 0; s < batch.size(); ++s)
            sample_.cost.add(costs[s]);

        jumps_.add(batch, corrections);
        const Table& slopes = corrections.slopes;
        for (int j = 0; j < slopes.rows(); ++j) {
            const std::span<const double> own = slopes.row(j).first(batch.size());
            sample_.otherwise[j].addWhere(own, batch.gaps().row(j), false);
            sample_.whenShort[j].addWhere(own, batch.gaps().row(j), true);
        }
        if (request_.covariance)
            addOuterProducts(sample_.covariance, slopes);
    }

    void merge(Tally& later) override
    {
        const SlopeSample& other = static_cast<SlopeTally&>(later).sample_;
        sample_.cost.merge(other.cost);
        mergeEach(sample_.whenShort, other.whenShort);
        mergeEach(sample_.otherwise, other.otherwise);
        const std::span<double> products = sample_.covariance.values();
        std::ranges::transform(products, other.covariance.values(), products.begin(), std::plus());
    }

    [[nodiscard]] SlopeSample result() &&
    {
        const std::vector<double> means = sample_.meanSlopes();
        const auto count = static_cast<double>(sample_.cost.count());
        Table& covariance = sample_.covariance;
        for (int j = 0; j < covariance.rows(); ++j)
            for (int k = 0; k <= j; ++k)
                covariance(j, k) = covariance(k, j) = covariance(j, k) / count - means[j] * means[k];
        return std::move(sample_);
    }

private:
    const Sampling& sampling_;
    const SlopeRequest& request_;
    const PricedPlan& plan_;
    const JumpTerm& jumps_;
    SlopeSample sample_; ///< Until result(), its covariance holds the sums of products.
};

} // namespace

Moments SlopeSample::slope(int consumer) const
{
    Moments all = whenShort[consumer];
    all.merge(otherwise[consumer]);
    return all;
}

std::vector<double> SlopeSample::meanSlopes() const
{
    std::vector<double> means(whenShort.size());
    for (int j = 0; j < std::ssize(means); ++j)
        means[j] = slope(j).mean();
    return means;
}

SlopeSample sampleSlopes(const Model& model, const Sampling& sampling, const Plan& plan,
                         const SlopeRequest& request)
{
    const PricedPlan priced(model, plan, request.pricing);
    const JumpTerm jumps(model, sampling, priced.delivered());
    return simulate<SlopeTally>(model, sampling, sampling, request, priced, jumps).result();
}

} // namespace stochtrans
