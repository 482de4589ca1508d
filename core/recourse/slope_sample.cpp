#include "core/recourse/slope_sample.h"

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
    JumpTerm(const Recourse& recourse, const Sampling& sampling, std::span<const double> delivered)
        : recourse_(recourse), sampling_(sampling), delivered_(delivered)
    {
        for (int j = 0; j < std::ssize(delivered) && (recourse.shortage.jumps || recourse.surplus.jumps);
             ++j) {
            density_.push_back(recourse.demand(j).density(delivered[j]));
            score_.push_back(math::normalQuantile(recourse.demand(j).cdf(delivered[j])));
        }
    }

    /// A term takes up to four LCPs, so each sample visits a few consumers in turn and weights them up.
    void add(Outcome& outcome, std::span<double> slopes, std::vector<double>& gaps) const
    {
        const auto count = std::ssize(density_);
        const std::int64_t visits = count <= 8 ? count : 4;
        for (std::int64_t visit = 0; visit < visits; ++visit) {
            const auto j = static_cast<int>((outcome.index() * visits + visit) % count);
            const double density = crossingDensity(outcome, j, gaps);
            if (density == 0)
                continue;
            gaps[j] = 0;
            const double jump =
                outcome.surplus.costOfJoining(gaps, j) - outcome.shortage.costOfJoining(gaps, j);
            slopes[j] += density * jump * static_cast<double>(count) / static_cast<double>(visits);
        }
    }

private:
    /// The density of a zero gap at j; `gaps` becomes a draw of the other gaps on that condition.
    double crossingDensity(const Outcome& outcome, int j, std::vector<double>& gaps) const
    {
        gaps = outcome.gaps;
        if (!sampling_.blur.empty() && sampling_.blur[j] > 0)
            return std::abs(outcome.demand(j) - delivered_[j]) < sampling_.blur[j] ? 0.5 / sampling_.blur[j]
                                                                                   : 0;
        if (density_[j] == 0)
            return 0;
        for (int k = 0; k < std::ssize(gaps); ++k)
            gaps[k] = outcome.demand(k);
        recourse_.sampler.condition(outcome.draws(), outcome.column(), j, score_[j], gaps);
        for (int k = 0; k < std::ssize(gaps); ++k)
            gaps[k] += outcome.noise(k) - delivered_[k];
        return density_[j];
    }

    const Recourse& recourse_;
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
          slopes_(plan.delivered().size()), strata_(2 * slopes_.size())
    {
        const int count = request.covariance ? static_cast<int>(slopes_.size()) : 0;
        products_ = Table(count, count);
        pending_ = Table(count, batchSize);
    }

    void add(Outcome& outcome) override
    {
        if (!sampling_.blur.empty()) {
            outcome.deliver(plan_.delivered(), false);
            cost_.add(plan_.total(outcome, outcome.cost()));
        }
        outcome.deliver(plan_.delivered());
        const double cost = outcome.cost();
        if (sampling_.blur.empty())
            cost_.add(plan_.total(outcome, cost));

        std::ranges::fill(slopes_, 0);
        for (Corrector* side : {&outcome.shortage, &outcome.surplus})
            if (request_.differenceStep)
                side->addDifferences(outcome.gaps, *request_.differenceStep, slopes_,
                                     sampling_.progress.interrupt);
            else
                side->addSlopes(slopes_);
        jumps_.add(outcome, slopes_, scratch_);

        for (std::size_t j = 0; j < slopes_.size(); ++j)
            strata_[2 * j + (outcome.gaps[j] > 0 ? 1 : 0)].add(slopes_[j]);
        for (int j = 0; j < pending_.rows(); ++j)
            pending_(j, outcome.column()) = slopes_[j];
        if (outcome.column() == batchSize - 1)
            finish();
    }

    void finish() override
    {
        if (std::ranges::any_of(pending_.values(), [](double slope) { return slope != 0; }))
            addOuterProducts(products_, pending_);
        std::ranges::fill(pending_.values(), 0);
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
        std::vector<double> means;
        for (int j = 0; j < std::ssize(slopes_); ++j) {
            sample.otherwise.push_back(strata_[2 * static_cast<std::size_t>(j)]);
            sample.whenShort.push_back(strata_[2 * static_cast<std::size_t>(j) + 1]);
            means.push_back(sample.slope(j).mean());
        }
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
    std::vector<double> slopes_;
    std::vector<double> scratch_;
    Moments cost_;
    std::vector<Moments> strata_; ///< For each consumer: not short, then short.
    Table products_;
    Table pending_; ///< The slopes of a batch, so that their products are summed by one matrix product.
};

} // namespace

Moments SlopeSample::slope(int consumer) const
{
    Moments all = whenShort[consumer];
    all.merge(otherwise[consumer]);
    return all;
}

SlopeSample sampleSlopes(const Recourse& recourse, const Sampling& sampling, const Plan& plan,
                         const SlopeRequest& request)
{
    const PricedPlan priced(recourse, plan, request.pricing);
    const JumpTerm jumps(recourse, sampling, priced.delivered());
    return simulate(recourse, sampling, SlopeTally(sampling, request, priced, jumps)).result();
}

} // namespace stochtrans
