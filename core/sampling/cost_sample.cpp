#include "core/sampling/cost_sample.h"

#include "core/support/vectorized.h"

namespace stochtrans {
namespace {

struct CostTally final : Tally {
    CostTally(const PricedPlan& priced, const PricedPlan* subtracted) : plan(priced), base(subtracted) {}

    void add(Batch& batch) override
    {
        const BatchRow costs = plan.draw(batch);
        const BatchRow subtracted = base != nullptr ? base->draw(batch) : BatchRow{};
        for (int s = 0; s < batch.size(); ++s)
            moments.add(costs[s] - subtracted[s]);
    }
    void merge(Tally& later) override { moments.merge(static_cast<CostTally&>(later).moments); }

    const PricedPlan& plan;
    const PricedPlan* base;
    Moments moments;
};

STOCHTRANS_VECTORIZED BatchRow lessOwnCosts(BatchRow costs, std::span<const DeliveryCost> own,
                                            const Table& gaps)
{
    for (int j = 0; j < std::ssize(own); ++j) {
        const Penalties penalties = own[j].penalties;
        const double* const row = gaps.row(j).data();
#pragma omp simd
        for (int s = 0; s < batchSize; ++s)
            costs[s] -= penalties.cost(row[s]);
    }
    return costs;
}

} // namespace

PricedPlan::PricedPlan(const Model& model, const Plan& plan, const Pricing& pricing)
    : delivered_(model.delivered(plan)), control_(pricing.control),
      known_(model.network().firstStage(plan).mean() + totalCost(control_, delivered_)),
      freightSd_(pricing.drawFreight ? model.freightSd(plan) : 0)
{
}

BatchRow PricedPlan::totals(const Batch& batch, const Corrections& corrections) const
{
    BatchRow costs{};
    for (int s = 0; s < batch.size(); ++s)
        costs[s] = corrections.cost(s);
    costs = lessOwnCosts(costs, control_, batch.gaps());
    for (int s = 0; s < batch.size(); ++s)
        costs[s] = known_ + costs[s] + freightSd_ * batch.draws().freightScore(s);
    return costs;
}

BatchRow PricedPlan::draw(Batch& batch, Blur blur) const
{
    return totals(batch, batch.correct(delivered_, {}, blur));
}

Moments sampleCost(const Model& model, const Sampling& sampling, const Plan& plan, const Pricing& pricing)
{
    const PricedPlan priced(model, plan, pricing);
    return simulate<CostTally>(model, sampling, priced, nullptr).moments;
}

Moments sampleCostChange(const Model& model, const Sampling& sampling, const Plan& base, const Plan& other,
                         const Pricing& pricing)
{
    const PricedPlan before(model, base, pricing);
    const PricedPlan after(model, other, pricing);
    return simulate<CostTally>(model, sampling, after, &before).moments;
}

} // namespace stochtrans
