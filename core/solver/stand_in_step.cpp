#include "core/solver/stand_in_step.h"

#include "core/sampling/cost_sample.h"

#include <algorithm>
#include <cmath>
#include <vector>

namespace stochtrans {
namespace {

Plan blend(const Plan& from, Plan to, double share)
{
    std::ranges::transform(from.values(), to.values(), to.values().begin(),
                           [share](double a, double b) { return std::lerp(a, b, share); });
    return to;
}

} // namespace

void StandInStep::propose(std::span<const DeliveryCost> own, const SlopeSample& sample, const Plan& plan,
                          double gap)
{
    standIn_ = fitStandIn(own, model_.delivered(plan), sample, stiffness_);
    standIn_.noise *= std::min(1.0, reach_); // A short reach limits what noise can promise.
    std::vector<DeliveryCost> limited = standIn_.costs;
    const std::vector<double> delivered = model_.network().deliveries(plan);
    for (int j = 0; j < std::ssize(limited); ++j) {
        const double reach = reach_ * model_.demand(j).scale();
        limited[j].floor = std::max(limited[j].floor, delivered[j] - reach);
        limited[j].ceiling = std::max(limited[j].floor, std::min(limited[j].ceiling, delivered[j] + reach));
    }
    target_ = solveFlow(model_.network(), limited, interrupt_, {.gap = gap, .start = &plan});
    saving_ = std::max(0.0, planCost(model_.network(), standIn_.costs, plan) - target_.cost);
}

// Halves the step until the draws that suggested it no longer speak against it.
void StandInStep::take(Sampling sampling, Plan& plan)
{
    constexpr int mostHalvings = 6;
    sampling.count = std::max<std::int64_t>(sampling.count / 2, 2); // Each draw is priced twice.
    const double present = planCost(model_.network(), standIn_.costs, plan);
    for (int halvings = 0; halvings <= mostHalvings && saving_ > 0; ++halvings) {
        const Plan candidate = blend(plan, target_.plan, std::exp2(-halvings));
        const double promised = present - planCost(model_.network(), standIn_.costs, candidate);
        const Moments change =
            sampleCostChange(model_, sampling, plan, candidate, {.control = standIn_.costs});
        const double doubt = 2 * change.standardError();
        if (halvings == 0 && promised > 0)
            learn(promised, promised + change.mean(), doubt, !sampling.blur.empty());
        if (-change.mean() + doubt >= 0.25 * promised) {
            plan = halvings == 0 ? candidate : rerouted(model_.network(), candidate, interrupt_);
            return;
        }
    }
}

void StandInStep::learn(double promised, double missed, double doubt, bool isBlurred)
{
    // On a parabola, true curvature / assumed curvature = 1 + missed / promised.
    stiffness_ *= std::clamp(1 + (missed - std::clamp(missed, -doubt, doubt)) / promised, 0.5, 2.0);
    stiffness_ = std::clamp(stiffness_, 0.125, isBlurred ? 1.0 : 8.0);
    if (missed - doubt > 0.6 * promised)
        reach_ = std::max(reach_ / 2, 1e-4 * widestReach);
    else if (missed < 0.3 * promised)
        reach_ = std::min(1.5 * reach_, widestReach);
}

void StandInStep::loosen()
{
    stiffness_ = 1;
    reach_ = std::min(2 * reach_, widestReach);
}

double StandInStep::understatement() const
{
    return std::clamp(std::max(stiffness_, 1 / reach_), 1.0, 4.0);
}

} // namespace stochtrans
