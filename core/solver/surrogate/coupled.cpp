#include "core/model/fields.h"
#include "core/solver/flow/flow_solver.h"
#include "core/solver/flow/tidy_plan.h"
#include "core/solver/precision.h"
#include "core/solver/smoothing.h"
#include "core/solver/surrogate/stand_in.h"
#include "core/solver/surrogate/surrogate.h"

#include <algorithm>
#include <cmath>

namespace stochtrans {
namespace {

constexpr double firstSamples = 256;
/// The most that a delivery moves in one iteration, in spreads of its demand.
constexpr double widestReach = 3;
/// Stand-ins are solved well beyond what sampling can tell apart, and no further.
constexpr double standInGap = 1e-7;
/// While much can still be saved, a rough solution shows the way as well.
constexpr double firstGap = 1e-4;

Plan blend(const Plan& from, Plan to, double share)
{
    std::ranges::transform(from.values(), to.values(), to.values().begin(),
                           [share](double a, double b) { return std::lerp(a, b, share); });
    return to;
}

/// The descent from one starting plan to a local optimum.
class Descent {
public:
    Descent(const Recourse& recourse, Run& run, const std::vector<DeliveryCost>& own, Plan start)
        : scenario_(recourse.scenario), recourse_(recourse), run_(run), smoothing_(own), control_(own),
          plan_(std::move(start)), samples_(allowedSamples(run.options(), firstSamples))
    {
    }

    Status descend()
    {
        constexpr int patience = 100;
        for (int sinceSettled = 0; sinceSettled < patience && run_.hasIterationsLeft(); ++sinceSettled) {
            const Sampling sampling{{run_.options().seed, Purpose::Search, run_.iterationNumber()},
                                    samples_,
                                    {run_.interrupt()},
                                    smoothing_.halfWidths()};
            const SlopeSample sample =
                sampleSlopes(recourse_, sampling, plan_, {.pricing = {.control = control_}});
            fit(sample);
            const FlowSolution target = solveFlow(
                scenario_, withinTrust(), {.gap = gap_, .start = &plan_, .interrupt = run_.interrupt()});
            const double saving = std::max(0.0, planCost(scenario_, standIn_.costs, plan_) - target.cost);
            // Savings are squares of distances, so the upper limit adds roots. A stiff stand-in understates
            // them.
            const double mostSaving =
                understatement() *
                std::pow(std::sqrt(saving + target.cost - target.lowerBound) + std::sqrt(2 * standIn_.noise),
                         2);
            negligible_ = std::max(negligibleSaving(run_.options(), sample.cost), 1e-12 * target.scale);
            report(sample.cost, mostSaving);
            gap_ =
                target.scale > 0 ? std::clamp(saving / target.scale / 300, standInGap, firstGap) : standInGap;

            if (saving > 0)
                stepToward(target.plan, sampling);
            // There is no use in settling far more finely than the blur allows.
            const double enough = std::max(negligible_, smoothing_.atStake(recourse_.delivered(plan_)) / 10);
            if (mostSaving > enough) {
                chooseSampleSize(saving, enough, sinceSettled > patience / 5 && samples_ < 100'000);
            } else if (smoothing_.sharpen(recourse_.delivered(plan_), negligible_)) {
                sinceSettled = 0;
                stiffness_ = 1;
                reach_ = std::min(1.0, 2 * reach_);
            } else {
                return Status::Converged;
            }
        }
        return run_.hasIterationsLeft() ? Status::Stalled : Status::IterationLimit;
    }

    /// The plan, free of dust or in whole units.
    Plan finalPlan()
    {
        if (scenario_.wholeUnits)
            return solveFlow(scenario_, standIn_.costs, {.wholeUnits = true, .start = &plan_}).plan;
        tidyPlan(scenario_, standIn_.costs, negligible_ / 10, plan_);
        return plan_;
    }

    [[nodiscard]] const std::vector<DeliveryCost>& control() const { return control_; }

private:
    [[nodiscard]] double understatement() const
    {
        return std::clamp(std::max(stiffness_, 1 / (widestReach * reach_)), 1.0, 4.0);
    }

    void fit(const SlopeSample& sample)
    {
        standIn_ = fitStandIn(smoothing_.costs(), recourse_.delivered(plan_), sample, stiffness_);
        standIn_.noise *=
            std::min(1.0, widestReach * reach_); // A narrow trust region limits what noise can promise.
        for (std::size_t j = 0; j < control_.size(); ++j)
            control_[j].penalties = standIn_.effective[j];
    }

    /// In its tails, and between the values of a discrete demand, the stand-in is flat where the true cost is
    /// not.
    [[nodiscard]] std::vector<DeliveryCost> withinTrust() const
    {
        std::vector<DeliveryCost> costs = standIn_.costs;
        const std::vector<double> delivered = deliveries(scenario_, plan_);
        for (std::size_t j = 0; j < costs.size(); ++j) {
            const double reach = widestReach * reach_ * recourse_.demand(static_cast<int>(j)).scale();
            costs[j].floor = std::max(costs[j].floor, delivered[j] - reach);
            costs[j].ceiling = std::max(costs[j].floor, delivered[j] + reach);
        }
        return costs;
    }

    void report(const Moments& cost, double mostSaving)
    {
        const double size = std::max(std::abs(cost.mean()), std::max(negligible_, 1e-300));
        run_.record({.cost = cost.estimate(run_.options().confidence),
                     .test = {mostSaving / size, negligible_ / size}},
                    plan_);
    }

    /// Halves the step until the draws that suggested it no longer speak against it, and learns from the full
    /// step whether the stand-in curves too much or too little.
    void stepToward(const Plan& target, Sampling sampling)
    {
        sampling.count = std::max<std::int64_t>(sampling.count / 2, 2); // Each draw is priced twice.
        constexpr int mostHalvings = 6;
        const double present = planCost(scenario_, standIn_.costs, plan_);
        for (int halvings = 0; halvings <= mostHalvings; ++halvings) {
            const Plan candidate = blend(plan_, target, std::exp2(-halvings));
            const double promised = present - planCost(scenario_, standIn_.costs, candidate);
            const Moments change =
                sampleCostChange(recourse_, sampling, plan_, candidate, {.control = standIn_.costs});
            const double doubt = 2 * change.standardError();
            if (halvings == 0 && promised > 0) {
                // On a parabola, true curvature / assumed curvature = 2 - saved / promised.
                const double missed = promised + change.mean();
                stiffness_ *=
                    std::clamp(1 + (missed - std::clamp(missed, -doubt, doubt)) / promised, 0.5, 2.0);
                stiffness_ = std::clamp(stiffness_, 0.125, smoothing_.halfWidths().empty() ? 8.0 : 1.0);
                reach_ = std::clamp(reach_ * (missed - doubt > 0.6 * promised ? 0.5
                                              : missed < 0.3 * promised       ? 1.5
                                                                              : 1),
                                    1e-4, 1.0);
            }
            if (-change.mean() + doubt >= 0.25 * promised) {
                plan_ = halvings == 0 ? candidate : rerouted(scenario_, candidate, run_.interrupt());
                return;
            }
        }
    }

    /// Enough draws that noise is small beside the next saving, or beside a negligible one; and a few more
    /// each time, so that a slow descent cannot hide in the noise for long.
    void chooseSampleSize(double saving, double enough, bool isDragging)
    {
        const double wantedNoise = std::max(saving / 3, enough / 12 / understatement());
        const double growth = std::clamp(standIn_.noise / wantedNoise,
                                         isDragging || standIn_.noise > enough / 20 ? 1.1 : 1.0, 8.0);
        // At a jump of a discrete demand the noise grows as the blur narrows, and no sample would be enough.
        const bool hasSharpJumps =
            !smoothing_.halfWidths().empty() && (recourse_.shortage.jumps || recourse_.surplus.jumps);
        samples_ = allowedSamples(run_.options(), std::min(growth * static_cast<double>(samples_),
                                                           hasSharpJumps ? 8192 : unlimited));
    }

    const Scenario& scenario_;
    const Recourse& recourse_;
    Run& run_;
    Smoothing smoothing_;
    std::vector<DeliveryCost> control_;
    StandIn standIn_;
    Plan plan_;
    std::int64_t samples_;
    double gap_ = firstGap;
    double stiffness_ = 1;
    double reach_ = 1; ///< Of the trust region, as a share of the widest.
    double negligible_ = 0;
};

/// The optimum without the coupling, or the feasible plan nearest to the caller's.
Plan firstStart(const Scenario& scenario, std::vector<DeliveryCost> costs, const Plan& hint)
{
    const bool hasHint = fits(scenario, hint) && std::ranges::all_of(hint.values(), [](double x) {
                             return isInRange(x, Range::NotNegative);
                         });
    const std::vector<double> wanted = hasHint ? deliveries(scenario, hint) : std::vector<double>();
    for (std::size_t j = 0; j < wanted.size(); ++j) {
        const double steep = 10 * (costs[j].penalties.shortage + std::abs(costs[j].penalties.surplus));
        if (wanted[j] > 0)
            costs[j] = {certainDemand(wanted[j]), {steep, steep}, costs[j].floor};
    }
    return solveFlow(scenario, costs, {.gap = firstGap, .start = &hint}).plan;
}

/// The uncoupled optimum under randomly scaled shortage penalties, which favours other consumers each time.
Plan laterStart(const Scenario& scenario, std::vector<DeliveryCost> costs, std::uint32_t number)
{
    Table scores(scenario.consumerCount(), batchSize);
    Stream{scenario.solver.seed, Purpose::Starts, number}.fillNormal(0, scores);
    for (int j = 0; j < scenario.consumerCount(); ++j) {
        Penalties& penalties = costs[j].penalties;
        penalties.shortage = std::max(penalties.shortage * std::exp(2 * scores(j, 0)), -penalties.surplus);
    }
    return solveFlow(scenario, costs, {.gap = standInGap}).plan;
}

} // namespace

Result solveCoupled(const Scenario& scenario, Run& run)
{
    const std::vector<DeliveryCost> own = ownDeliveryCosts(scenario);
    Plan best = firstStart(scenario, own, run.start());
    run.begin(best);
    const Recourse recourse(scenario, run.interrupt());

    Descent first(recourse, run, own, best);
    Status status = first.descend();
    best = first.finalPlan();
    std::vector<DeliveryCost> control = first.control();
    for (std::uint32_t start = 1; start < run.options().starts && run.hasIterationsLeft(); ++start) {
        Descent rival(recourse, run, own, laterStart(scenario, own, start));
        const Status rivalStatus = rival.descend();
        Plan plan = rival.finalPlan();
        const Sampling common{{run.options().seed, Purpose::Comparison},
                              allowedSamples(run.options(), 20'000),
                              {run.interrupt()}};
        if (sampleCostChange(recourse, common, best, plan, {.control = control}).mean() < 0) {
            best = std::move(plan);
            status = rivalStatus;
            control = rival.control();
        }
    }
    return finishOnFreshDraws(run, status, recourse, best, {.control = control});
}

} // namespace stochtrans
