#include "core/solver/stand_in_step.h"

#include "core/sampling/cost_sample.h"
#include "core/solver/course.h"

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

/// An overshoot counts if the step had promised this many times its noise.
constexpr double signalToNoise = 4;

bool isAnyBlurred(std::span<const SampledProduct> products)
{
    return std::ranges::any_of(products,
                               [](const SampledProduct& own) { return !own.sampling.blur.empty(); });
}

Plans blend(const Plans& from, Plans to, double share)
{
    for (std::size_t product = 0; product < from.size(); ++product)
        std::ranges::transform(from[product].values(), to[product].values(), to[product].values().begin(),
                               [share](double a, double b) { return std::lerp(a, b, share); });
    return to;
}

} // namespace

void StandInStep::propose(std::span<const SampledProduct> products, const Plans& plans, double descentLeft,
                          double gap)
{
    // Where the cost jumps, a slope shows an overshoot that a difference of costs is too noisy for.
    if (descentLeft < clearOvershoot && saving_ > signalToNoise * noise_ && !isAnyBlurred(products))
        stiffness_ = std::max(stiffness_, mostStiffening);
    standIn_.clear();
    double noise = 0;
    double squaredNoises = 0;
    JointCosts limited;
    for (int product = 0; product < flows_.size(); ++product) {
        const auto& [own, locals, sampling, terrain] = products[product];
        StandIn fitted =
            locals.empty() ? StandIn{{own.begin(), own.end()}} : fitStandIn(own, locals, terrain, stiffness_);
        noise += fitted.noise;
        squaredNoises += fitted.squaredNoises;
        std::vector<DeliveryCost>& near = limited.emplace_back(fitted.costs);
        standIn_.push_back(std::move(fitted.costs));

        const Model& model = flows_.model(product);
        const std::vector<double> delivered = model.network().deliveries(plans[product]);
        for (int j = 0; j < std::ssize(locals); ++j) {
            const double reach = reach_ * stepScale(model.demand(j));
            near[j].floor = std::max(near[j].floor, delivered[j] - reach);
            near[j].ceiling = std::max(near[j].floor, std::min(near[j].ceiling, delivered[j] + reach));
        }
    }
    noise_ = noise * std::min(1.0, reach_); // A short reach limits what noise can promise.
    noiseFocus_ = noise > 0 ? squaredNoises / (noise * noise) : 1;
    target_ = flows_.solve(limited, interrupt_, {.gap = gap, .starts = plans, .isApproximate = true});
    saving_ = std::max(0.0, flows_.costOf(standIn_, plans) - target_.cost);
}

/// On the draws of the proposal, or a part of them.
StandInStep::Change StandInStep::sampleChange(std::span<const SampledProduct> products, const Plans& plans,
                                              const Plans& candidate, int divisor) const
{
    Change change;
    for (int product = 0; product < flows_.size(); ++product) {
        const Model& model = flows_.model(product);
        auto [own, locals, sampling, terrain] = products[product];
        if (locals.empty()) {
            change.mean += planCost(model.network(), own, candidate[product]) -
                           planCost(model.network(), own, plans[product]);
            continue;
        }
        sampling.count = std::max<std::int64_t>(sampling.count / divisor, 2);
        const Moments sampled = sampleCostChange(model, sampling, plans[product], candidate[product],
                                                 {.control = effectiveCosts(own, locals)});
        change.mean += sampled.mean();
        change.doubt = std::hypot(change.doubt, doubtScore * sampled.standardError());
    }
    return change;
}

StandInStep::Change StandInStep::judge(std::span<const SampledProduct> products, const Plans& plans,
                                       const Plans& candidate, double promised) const
{
    constexpr int usualDivisor = 2; // Each draw is priced twice.
    const std::int64_t draws = std::ranges::max(products, {}, [](const SampledProduct& own) {
                                   return own.sampling.count;
                               }).sampling.count;
    if (flows_.model(0).consumerCount() >= glanceConsumers &&
        draws >= 2 * batchSize * usualDivisor * glanceDivisor)
        if (const Change change = sampleChange(products, plans, candidate, usualDivisor * glanceDivisor);
            change.doubt <= clearDoubt * promised)
            return change;
    return sampleChange(products, plans, candidate, usualDivisor);
}

// Halves the step until the draws that suggested it no longer speak against it.
void StandInStep::take(std::span<const SampledProduct> products, bool drifts, Plans& plans)
{
    if (drifts && saving_ > 0) {
        plans = target_.plans;
        stiffness_ = std::sqrt(stiffness_); // What was learned elsewhere wears off.
        reach_ = std::min(reach_ * reachRecovery, widestReach);
        return;
    }

    const double present = flows_.costOf(standIn_, plans);
    for (int halvings = 0; halvings <= mostHalvings && saving_ > 0; ++halvings) {
        const Plans candidate = blend(plans, target_.plans, std::exp2(-halvings));
        const double promised = present - flows_.costOf(standIn_, candidate);
        const Change change = judge(products, plans, candidate, promised);
        if (halvings == 0 && promised > 0)
            learn(promised, change, isAnyBlurred(products));
        if (-change.mean + change.doubt >= enoughOfPromise * promised) {
            plans = halvings == 0 ? candidate : flows_.rerouted(candidate, interrupt_);
            return;
        }
    }
}

void StandInStep::learn(double promised, const Change& change, bool isBlurred)
{
    const double missed = promised + change.mean;
    const double doubt = change.doubt;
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
