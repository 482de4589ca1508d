#include "core/solver/stand_in_step.h"

#include "core/sampling/cost_sample.h"
#include "core/solver/solve_flow.h"

#include <algorithm>
#include <cmath>
#include <vector>

namespace stochtrans {
namespace {

// The step is that of a trust-region method: what it saves is compared with what the stand-in promised.

/// A step is taken if it may have saved this share of what the stand-in promised.
constexpr double enoughOfPromise = 0.25;
/// A sixty-fourth of a step that still does not descend points the wrong way.
constexpr int mostHalvings = 6;
/// Standard errors by which a sampled change is given the benefit of the doubt.
constexpr double doubtScore = 2;
/// The errors of many consumers average out. With this many, a step is first judged on a part of the draws,
/// which is enough if it leaves no more doubt than this share of the promise.
constexpr int glanceConsumers = 200;
constexpr int glanceDivisor = 6;
constexpr double clearDoubt = 0.3;
/// The reach shrinks after a step that missed this share of its promise, and grows after one that missed less
/// than the second. It grows by less than it shrinks, so that it cannot cycle.
constexpr double poorMiss = 0.6;
constexpr double goodMiss = 0.3;
constexpr double reachCut = 0.5;
constexpr double reachRecovery = 1.5;
/// In spreads of demand. A shorter step changes no cost by anything that a tolerance could ask for.
constexpr double shortestReach = 3e-4;
/// One noisy comparison may change the stiffness by at most this factor, and all together by the second.
constexpr double mostStiffening = 2;
constexpr double stiffnessRange = 8;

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
    target_ =
        solveFlow(model_.network(), limited, interrupt_, {.gap = gap, .start = &plan, .isApproximate = true});
    saving_ = std::max(0.0, planCost(model_.network(), standIn_.costs, plan) - target_.cost);
}

Moments StandInStep::sampleChange(const Sampling& sampling, const Plan& plan, const Plan& candidate,
                                  double promised) const
{
    const Pricing pricing{.control = standIn_.costs};
    Sampling glance = sampling;
    glance.count = sampling.count / glanceDivisor / batchSize * batchSize;
    if (model_.consumerCount() >= glanceConsumers && glance.count > batchSize)
        if (const Moments change = sampleCostChange(model_, glance, plan, candidate, pricing);
            doubtScore * change.standardError() <= clearDoubt * promised)
            return change;
    return sampleCostChange(model_, sampling, plan, candidate, pricing);
}

// Halves the step until the draws that suggested it no longer speak against it.
void StandInStep::take(Sampling sampling, Plan& plan)
{
    sampling.count = std::max<std::int64_t>(sampling.count / 2, 2); // Each draw is priced twice.
    const double present = planCost(model_.network(), standIn_.costs, plan);
    for (int halvings = 0; halvings <= mostHalvings && saving_ > 0; ++halvings) {
        const Plan candidate = blend(plan, target_.plan, std::exp2(-halvings));
        const double promised = present - planCost(model_.network(), standIn_.costs, candidate);
        const Moments change = sampleChange(sampling, plan, candidate, promised);
        const double doubt = doubtScore * change.standardError();
        if (halvings == 0 && promised > 0)
            learn(promised, promised + change.mean(), doubt, !sampling.blur.empty());
        if (-change.mean() + doubt >= enoughOfPromise * promised) {
            plan = halvings == 0 ? candidate : rerouted(model_.network(), candidate, interrupt_);
            return;
        }
    }
}

void StandInStep::learn(double promised, double missed, double doubt, bool isBlurred)
{
    // On a parabola, true curvature / assumed curvature = 1 + missed / promised. Only what noise cannot
    // explain counts. Under a blur a step misses through the kinks that it crosses, which a shorter reach
    // mends and a stiffer stand-in does not.
    const double curvatureRatio = 1 + (missed - std::clamp(missed, -doubt, doubt)) / promised;
    stiffness_ *= std::clamp(curvatureRatio, 1 / mostStiffening, mostStiffening);
    stiffness_ = std::clamp(stiffness_, 1 / stiffnessRange, isBlurred ? 1 : stiffnessRange);
    if (missed - doubt > poorMiss * promised)
        reach_ = std::max(reach_ * reachCut, shortestReach);
    else if (missed < goodMiss * promised)
        reach_ = std::min(reach_ * reachRecovery, widestReach);
}

} // namespace stochtrans
