#include "core/sampling/slope_sample.h"

#include "core/random/special_functions.h"
#include "core/support/linear_algebra.h"

#include <algorithm>
#include <cmath>

namespace stochtrans {
namespace {

/// With a negative coupling the cost jumps where a consumer's demand crosses its delivery. The slope then
/// gains density(delivery) * (cost just below - cost just above), with the other demands drawn on that
/// condition.
class JumpTerm {
public:
    JumpTerm(const Model& model, const Sampling& sampling, std::span<const double> delivered)
        : sampling_(sampling), delivered_(delivered)
    {
        for (int j = 0; j < std::ssize(delivered) && model.secondStage().jumps(); ++j) {
            density_.push_back(model.demand(j).density(delivered[j]));
            score_.push_back(math::normalQuantile(model.demand(j).cdf(delivered[j])));
        }
    }

    /// A term takes up to four LCPs, so each draw visits a few consumers in turn and weights them up.
    void add(Batch& batch, Table& slopes) const
    {
        const auto count = std::ssize(density_);
        const std::int64_t visits = count <= 8 ? count : 4;
        std::vector<double> gaps(count);
        for (int s = 0; s < batch.size() && visits > 0; ++s) {
            if (visits < count)
                sampling_.progress.interrupt.check();
            for (std::int64_t visit = 0; visit < visits; ++visit) {
                const auto j = static_cast<int>((batch.index(s) * visits + visit) % count);
                const double density = crossingDensity(batch, s, j, gaps);
                if (density == 0)
                    continue;
                gaps[j] = 0;
                slopes(j, s) += density * batch.corrector().jumpAt(gaps, j) * static_cast<double>(count) /
                                static_cast<double>(visits);
            }
        }
    }

private:
    /// The density of a zero gap at j; `gaps` becomes a draw of the other gaps on that condition.
    double crossingDensity(const Batch& batch, int s, int j, std::span<double> gaps) const
    {
        const Table& demand = batch.draws().demand;
        if (const double blur = sampling_.blur.empty() ? 0 : sampling_.blur[j]; blur > 0) {
            for (int k = 0; k < std::ssize(gaps); ++k)
                gaps[k] = batch.gaps()(k, s);
            return std::abs(demand(j, s) - delivered_[j]) < blur ? 0.5 / blur : 0;
        }
        if (density_[j] == 0)
            return 0;
        for (int k = 0; k < std::ssize(gaps); ++k)
            gaps[k] = demand(k, s);
        batch.sampler().condition(batch.draws(), s, j, score_[j], gaps);
        for (int k = 0; k < std::ssize(gaps); ++k)
            gaps[k] += batch.noise(k, s) - delivered_[k];
        return density_[j];
    }

    const Sampling& sampling_;
    std::span<const double> delivered_;
    std::vector<double> density_;
    std::vector<double> score_;
};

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
        Corrections& corrections =
            batch.correct(plan_.delivered(), {.slopes = true, .differenceStep = request_.differenceStep});
        if (!isBlurred)
            costs = plan_.totals(batch, corrections);
        for (int s = 0; s < batch.size(); ++s)
            cost_.add(costs[s]);

        Table& slopes = corrections.slopes;
        jumps_.add(batch, slopes);
        for (int j = 0; j < slopes.rows(); ++j)
            for (int s = 0; s < batch.size(); ++s)
                strata_[2 * j + (batch.gaps()(j, s) > 0 ? 1 : 0)].add(slopes(j, s));
        if (request_.covariance)
            addOuterProducts(products_, slopes);
    }

    void merge(Tally& later) override
    {
        const auto& other = static_cast<SlopeTally&>(later);
        cost_.merge(other.cost_);
        for (std::size_t k = 0; k < strata_.size(); ++k)
            strata_[k].merge(other.strata_[k]);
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
