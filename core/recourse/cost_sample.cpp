#include "core/recourse/cost_sample.h"

#include <algorithm>

namespace stochtrans {
namespace {

struct CostTally final : Tally {
    CostTally(const PricedPlan& priced, const PricedPlan* subtracted) : plan(priced), base(subtracted) {}

    void add(Outcome& outcome) override
    {
        moments.add(plan.draw(outcome) - (base != nullptr ? base->draw(outcome) : 0));
    }
    void merge(Tally& later) override { moments.merge(static_cast<CostTally&>(later).moments); }

    const PricedPlan& plan;
    const PricedPlan* base;
    Moments moments;
};

} // namespace

PricedPlan::PricedPlan(const Recourse& recourse, const Plan& plan, const Pricing& pricing)
    : delivered_(recourse.delivered(plan)), control_(pricing.control)
{
    const FirstStage first = firstStage(recourse.scenario, plan);
    known_ = first.mean() + totalCost(control_, delivered_);
    freightSd_ = pricing.drawFreight ? first.freightSd : 0;
}

double PricedPlan::total(const Outcome& outcome, double correctionCost) const
{
    for (std::size_t j = 0; j < control_.size(); ++j)
        correctionCost -= control_[j].penalties.cost(outcome.gaps[j]);
    return known_ + correctionCost + freightSd_ * outcome.draws().freightScore(outcome.column());
}

double PricedPlan::draw(Outcome& outcome) const
{
    outcome.deliver(delivered_);
    return total(outcome, outcome.cost());
}

Moments sampleCost(const Recourse& recourse, const Sampling& sampling, const Plan& plan,
                   const Pricing& pricing)
{
    const PricedPlan priced(recourse, plan, pricing);
    return simulate(recourse, sampling, CostTally(priced, nullptr)).moments;
}

Moments sampleCostChange(const Recourse& recourse, const Sampling& sampling, const Plan& base,
                         const Plan& other, const Pricing& pricing)
{
    const PricedPlan before(recourse, base, pricing);
    const PricedPlan after(recourse, other, pricing);
    return simulate(recourse, sampling, CostTally(after, &before)).moments;
}

} // namespace stochtrans
