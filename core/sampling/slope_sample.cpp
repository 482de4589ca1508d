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
        : sampling_(sampling), request_(request), plan_(plan), jumps_(jumps),
          strata_(2 * plan.delivered().size())
    {
        const int count = request.covariance ? static_cast<int>(plan.delivered().size()) : 0;
        products_ = Table(count, count);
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
            cost_.add(costs[s]);

        jumps_.add(batch, corrections);
        const Table& slopes = corrections.slopes;
        for (int j = 0; j < slopes.rows(); ++j)
            for (const bool isShort : {false, true})
                strata_[2 * j + (isShort ? 1 : 0)].addWhere(slopes.row(j).first(batch.size()),
                                                            batch.gaps().row(j), isShort);
        if (request_.covariance)
            addOuterProducts(products_, slopes);
    }

    void merge(Tally& later) override
    {
        const auto& other = static_cast<SlopeTally&>(later);
        cost_.merge(other.cost_);
        mergeEach(strata_, other.strata_);
        std::ranges::transform(products_.values(), other.products_.values(), products_.values().begin(),
                               std::plus());
    }

    [[nodiscard]] SlopeSample result() const
    {
        SlopeSample sample{cost_, {}, {}, products_};
        for (int j = 0; j < std::ssize(plan_.delivered()); ++j) {
            sample.otherwise.push_back(strata_[2 * static_cast<std::size_t>(j)]);
            sample.whenShort.push_back(strata_[2 * static_cast<std::size_t>(j) + 1]);
        }
        const std::vector<double> means = sample.meanSlopes();
        const auto count = static_cast<double>(cost_.count());
        for (int j = 0; j < products_.rows(); ++j)
            for (int k = 0; k <= j; ++k)
                sample.covariance(j, k) = sample.covariance(k, j) =
                    products_(j, k) / count - means[j] * means[k];
        return sample;
    }

private:
    const Sampling& sampling_;
    const SlopeRequest& request_;
    const PricedPlan& plan_;
    const JumpTerm& jumps_;
    Moments cost_;
    std::vector<Moments> strata_; ///< For each consumer: not short, then short.
    Table products_;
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
