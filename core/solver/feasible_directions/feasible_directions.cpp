#include "core/solver/feasible_directions/feasible_directions.h"

#include "core/scenario/limits.h"
#include "core/solver/feasible_directions/hotelling.h"
#include "core/solver/feasible_directions/step_rule.h"
#include "core/solver/flow/flow_solver.h"
#include "core/solver/flow/tidy_plan.h"
#include "core/solver/precision.h"
#include "core/solver/smoothing.h"
#include "core/solver/stand_in_step.h"
#include "core/validation/findings.h"
#include "core/validation/validate.h"

#include <algorithm>
#include <cmath>

namespace stochtrans {
namespace {

/// However narrow the cost interval, a test on fewer draws has too little power to end a run.
constexpr double leastDecisiveSamples = 2000;
/// A run has stalled after this many gradient steps at the full sample size without a lower cost, or this
/// many steps to the model's optimum in all.
constexpr int patience = 300;

constexpr std::size_t reviewInterval = 25;

void declineUnsupported(const Model& model)
{
    limits::requireMatrixFits("The method feasible-directions, unlike surrogate,", model.consumerCount());
    Findings findings(model.network().names());
    if (model.wholeUnits())
        findings.error({Section::Solver, "method"},
                       "feasible-directions cannot keep to whole units; choose the method surrogate");
    for (int j = 0; j < model.consumerCount(); ++j)
        if (model.serviceLevel(j) > 0)
            findings.error({Section::Consumers, "service_level", j},
                           "feasible-directions cannot meet a service level; choose the method surrogate");
    throwErrors(findings.problems());
}

/// Whether a late iteration cost clearly more than an earlier one.
bool isSwinging(std::span<const Iteration> past)
{
    const Estimate least =
        std::ranges::min(past.first(past.size() - reviewInterval / 2), {}, [](const Iteration& it) {
            return it.cost.upper;
        }).cost;
    return std::ranges::any_of(past.last(reviewInterval / 2), [&](const Iteration& it) {
        return it.cost.lower > least.upper + 2 * (least.halfWidth() + it.cost.halfWidth());
    });
}

class FeasibleDirections {
public:
    FeasibleDirections(const Model& model, Run& run)
        : model_(model), options_(run.options()), run_(run), smoothing_(model.ownCosts()),
          plan_(run.soFar().plan),
          samples_(allowedSamples(options_, static_cast<double>(options_.initialSamples))),
          nominalStep_(options_.step.value_or(0))
    {
    }

    Result solve()
    {
        const Status status = iterate();
        tidyPlan(model_.network(), smoothing_.costs(), negligible_ / 10, plan_);
        return finishOnFreshDraws(run_, status, model_, plan_, {.drawFreight = true});
    }

private:
    Status iterate()
    {
        while (true) {
            const SlopeSample sample = estimate();
            const std::vector<double> slopes = meanSlopes(sample);
            const Projection projection =
                project(model_.network(), plan_, slopes, options_.epsilon, nominalStep_);
            const HotellingTest hotelling =
                testDirection(projection, sample, options_.testConfidence, run_.interrupt());
            const Estimate cost = sample.cost.estimate(options_.confidence);
            run_.record({.cost = cost, .test = hotelling.test}, plan_);

            negligible_ = negligibleSaving(options_, sample.cost);
            const std::int64_t fullSize =
                std::max(samplesForTolerance(options_, sample.cost), decisiveSamples());
            const bool isPrecise =
                samples_ >= options_.maxSamples ||
                (samples_ >= decisiveSamples() && cost.halfWidth() <= wantedHalfWidth(options_, cost.value));
            const bool isStationary = hotelling.test.statistic <= hotelling.test.threshold &&
                                      noiseFreeSaving(projection, hotelling) <= negligible_;
            // While the blur is still wide, a precise cost would be wasted.
            if (isStationary && samples_ >= decisiveSamples() &&
                smoothing_.sharpen(model_.delivered(plan_), negligible_)) {
                fruitless_ = 0;
                modelStep_.loosen();
            } else if (isStationary && isPrecise) {
                return Status::Converged;
            } else if ((isPrecise || (model_.hasDips() && samples_ >= decisiveSamples())) &&
                       hasStalled(cost)) {
                return Status::Stalled;
            }
            if (!run_.hasIterationsLeft())
                return Status::IterationLimit;
            if (followsModel_ && ++modelSteps_ > patience)
                return Status::Stalled;

            const double stepShare = takeStep(projection, sample, hotelling);
            chooseSampleSize(hotelling, stepShare, fullSize);
        }
    }

    [[nodiscard]] SlopeSample estimate()
    {
        SlopeRequest request{.pricing = {.drawFreight = true}, .covariance = true};
        if (options_.gradient == GradientRule::ForwardDifferences) {
            double smallest = unlimited;
            for (const DeliveryCost& cost : smoothing_.costs())
                smallest = std::min(smallest, std::max(cost.demand->mean(), cost.demand->scale()));
            request.differenceStep = options_.differenceStep.value_or(1e-6 * smallest);
        }
        sampling_ = {{options_.seed, Purpose::Search, run_.iterationNumber()},
                     samples_,
                     {run_.interrupt()},
                     smoothing_.halfWidths()};
        return sampleSlopes(model_, sampling_, plan_, request);
    }

    [[nodiscard]] std::vector<double> meanSlopes(const SlopeSample& sample) const
    {
        std::vector<double> slopes(model_.consumerCount());
        for (int j = 0; j < model_.consumerCount(); ++j)
            slopes[j] = sample.slope(j).mean();
        return slopes;
    }

    [[nodiscard]] std::int64_t decisiveSamples() const
    {
        return allowedSamples(options_, std::max(leastDecisiveSamples, 4.0 * model_.consumerCount()));
    }

    /// What Hotelling's test cannot see: rerouting, slopes that never vary, and columns held by epsilon.
    [[nodiscard]] double noiseFreeSaving(const Projection& projection, const HotellingTest& hotelling) const
    {
        double movable = 0;
        for (int i = 0; i < plan_.rows(); ++i)
            movable += shipped(plan_, i);
        for (const DeliveryCost& cost : smoothing_.costs())
            movable += std::abs(cost.demand->mean());
        const double rerouting =
            options_.step
                ? model_.network().firstStage(plan_).mean() -
                      model_.network().firstStage(rerouted(model_.network(), plan_, run_.interrupt())).mean()
                : 0;
        return rerouting + projection.heldBack + hotelling.noiseFree * movable;
    }

    bool hasStalled(const Estimate& cost)
    {
        fruitless_ = cost.upper < bestUpper_ - negligible_ ? 0 : fruitless_ + 1;
        bestUpper_ = fruitless_ == 0 ? cost.upper : bestUpper_;
        const double work = static_cast<double>(samples_) * model_.consumerCount();
        return fruitless_ > (followsModel_ ? std::clamp(2e8 / work, 3.0, 30.0) : patience);
    }

    /// Returns rho / rho-hat.
    double takeStep(const Projection& projection, const SlopeSample& sample, const HotellingTest& hotelling)
    {
        if (options_.step) {
            const Step step = plainStep(projection, *options_.step);
            applyStep(projection, step, plan_);
            return step.lengths.front() / step.nominal;
        }
        if (!followsModel_ && run_.soFar().iterations.size() % reviewInterval == 0)
            reviewSteps(sample);
        if (followsModel_) {
            modelStep_.propose(smoothing_.costs(), sample, plan_, 1e-12);
            modelStep_.take(sampling_, plan_);
        } else {
            followGradient(projection, meanSlopes(sample), hotelling);
        }
        return 1;
    }

    /// One step length cannot serve deliveries whose costs curve very differently. That bars the way at the
    /// kinks of discrete demand, it can keep the plan swinging, and in the last stretch it leaves a gradient
    /// that the test sees but that saves nothing.
    void reviewSteps(const SlopeSample& sample)
    {
        if (isSwinging(run_.soFar().iterations))
            mostDamping_ /= 2;
        modelStep_.propose(smoothing_.costs(), sample, plan_, 1e-6);
        followsModel_ =
            !smoothing_.halfWidths().empty() || mostDamping_ < 0.1 || modelStep_.saving() <= 5 * negligible_;
    }

    void followGradient(const Projection& projection, std::span<const double> slopes,
                        const HotellingTest& hotelling)
    {
        const std::vector<double> delivered = model_.network().deliveries(plan_);
        adaptDamping(delivered, slopes);
        // A direction that is mostly noise is followed only part of the way.
        const double signal =
            hotelling.test.statistic > 0 ? std::max(0.3, 1 - 1 / hotelling.test.statistic) : 1;
        const Step step = curvatureStep(projection, smoothing_.costs(), delivered, damping_ * signal);
        nominalStep_ = step.nominal;
        applyStep(projection, step, plan_);
        plan_ = rerouted(model_.network(), plan_, run_.interrupt());
    }

    /// The model of the curvature ignores the coupling. Compare it with what the last step showed.
    void adaptDamping(const std::vector<double>& delivered, std::span<const double> slopes)
    {
        double observed = 0;
        double modelled = 0;
        for (std::size_t j = 0; j < lastDelivered_.size(); ++j) {
            const DeliveryCost& cost = smoothing_.costs()[j];
            const double move = delivered[j] - lastDelivered_[j];
            observed += move * (slopes[j] - lastSlopes_[j]);
            modelled += move * (cost.slope(delivered[j]) - cost.slope(lastDelivered_[j]));
        }
        if (modelled > 0)
            damping_ = std::clamp(damping_ * (observed * damping_ > 1.5 * modelled ? 0.7 : 1.15), 0.01,
                                  mostDamping_);
        lastDelivered_ = delivered;
        lastSlopes_.assign(slopes.begin(), slopes.end());
    }

    /// The paper's N = rho-hat r Phi / (rho d'Q^+d) leaves the next gradient as noisy as it is long; four
    /// times that makes the sample grow as the run settles.
    void chooseSampleSize(const HotellingTest& hotelling, double stepShare, std::int64_t fullSize)
    {
        const double wanted = hotelling.rank == 0 ? 0
                                                  : 4 * hotelling.rank * hotelling.test.threshold /
                                                        (stepShare * hotelling.distance);
        const bool passes = hotelling.test.statistic <= hotelling.test.threshold;
        const auto present = static_cast<double>(samples_);
        const double grown = std::clamp(wanted, passes ? 2 * present : present / 2, 8 * present);
        // Small samples can miss rare outcomes again and again, so a long run is given larger ones.
        const double seasoned = options_.step
                                    ? 0
                                    : std::min<double>((followsModel_ ? 20.0 : 1.0) * run_.iterationNumber(),
                                                       static_cast<double>(fullSize));
        const double least =
            std::max({static_cast<double>(options_.minSamples), 2.0 * hotelling.rank + 2, seasoned});
        samples_ = allowedSamples(options_, std::max(least, std::min(grown, static_cast<double>(fullSize))));
    }

    const Model& model_;
    const SolverOptions& options_;
    Run& run_;
    Smoothing smoothing_;
    Plan plan_;
    std::int64_t samples_;
    Sampling sampling_; ///< Of the last estimate.
    double nominalStep_;
    double damping_ = 1;
    double mostDamping_ = 1;
    double negligible_ = 0;
    std::vector<double> lastDelivered_;
    std::vector<double> lastSlopes_;
    StandInStep modelStep_{model_, run_.interrupt()};
    bool followsModel_ = false;
    int modelSteps_ = 0;
    double bestUpper_ = unlimited;
    int fruitless_ = 0;
};

} // namespace

Result solveByFeasibleDirections(const Model& model, Run& run)
{
    declineUnsupported(model);
    const Plan& hint = run.start();
    const bool hintIsFeasible = model.admits(hint);
    run.begin(hintIsFeasible ? hint : cheapestPlan(model.network()));
    return FeasibleDirections(model, run).solve();
}

} // namespace stochtrans
