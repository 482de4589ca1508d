#include "core/solver/surrogate/descent.h"

#include "core/solver/course.h"
#include "core/solver/flow/tidy_plan.h"
#include "core/solver/precision.h"
#include "core/solver/smoothing.h"
#include "core/solver/stand_in_step.h"

#include <algorithm>
#include <cmath>
#include <iterator>
#include <limits>
#include <utility>

namespace stochtrans {
namespace {

/// Far from the optimum even a small sample shows the way.
constexpr double firstSamples = 256;
/// A stand-in is solved to this share of the last saving, as the next may be far smaller...
constexpr double gapOfSaving = 1.0 / 300;
/// ...but always finely enough to show the way, and never beyond what sampling can tell apart.
constexpr double roughestGap = 1e-4;
constexpr double finestGap = 1e-7;
/// A saving below this share of the cost is round-off, whatever the tolerance.
constexpr double roundOffShare = 1e-12;
/// The noise of a stand-in is the mean of what sampling error promises. Twice that is seldom exceeded.
constexpr double noiseLimit = 2;
/// Under a blur, a descent settles only to this share of what the blur can cost; the next one moves the
/// optimum.
constexpr double blurShare = 0.1;

/// The sample is sized so that noise promises at most this share of the last saving, less what noise
/// explains of that...
constexpr double noiseOfSaving = 1.0 / 3;
/// ...or, near the end, so that noise alone takes up this share of what the test allows.
constexpr double roomToPass = 2.0 / 3;
/// The noise is itself estimated from the sample, so one iteration multiplies the size by at most this.
constexpr double steepestGrowth = 8;
/// A search that has drifted may drift again, as may one whose noise is this many negligible savings. A large
/// sample would then be wasted, so it grows more gently.
constexpr double farNoise = 30;
constexpr double longHaulGrowth = 1.5;

/// Most descents settle within this many iterations. One that takes longer drags: its steps zigzag across a
/// narrow valley, on noise that the stand-in does not account for.
constexpr int briskIterations = 20;
/// Its sample then grows by this factor in each iteration, so that the last few take most of the time...
constexpr double dragGrowth = 1.1;
/// ...up to this size. What drags beyond it is a real but slow descent, which more draws do not speed up.
constexpr std::int64_t mostDragSamples = 32'768;
/// A descent has stalled after this many iterations at one blur. Each step of a drift earns one back.
constexpr int patience = 80;
/// A rough descent only leads to where the dips can be compared, and gets fewer.
constexpr int roughPatience = 25;

class Descent {
public:
    Descent(const JointFlows& flows, Run& run, const JointCosts& own, Plans start)
        : flows_(flows), run_(run), control_(own), plans_(std::move(start)),
          samples_(allowedSamples(run.options(), firstSamples))
    {
        for (int product = 0; product < flows.size(); ++product) {
            const Model& model = flows.model(product);
            const Smoothing& smoothing = smoothings_.emplace_back(own[product], !model.hasClosedForm());
            isRough_ = isRough_ || (model.hasDips() && !smoothing.halfWidths().empty());
        }
    }

    LocalOptimum run()
    {
        const Status status = iterate();
        tidy();
        const bool hasWideGap = flows_.wholeUnits() && !makeWhole();
        return {std::move(plans_), status, std::move(control_), step_.standIn(), negligible_, hasWideGap};
    }

private:
    Status iterate()
    {
        for (int tries = 0; tries < (isRough_ ? roughPatience : patience) && run_.hasIterationsLeft();) {
            std::vector<Estimate> costs = sample();
            step_.propose(sampled_, plans_, course_.descentLeft(), gap_);
            if (const double scale = step_.target().scale; scale > 0)
                gap_ = std::clamp(gapOfSaving * step_.saving() / scale, finestGap, roughestGap);
            negligible_ = std::max(negligible_, roundOffShare * step_.target().scale);
            report({plans_, std::move(costs)});
            step_.take(sampled_, drifts(), plans_);

            double atStake = 0;
            for (int product = 0; product < flows_.size(); ++product)
                atStake += smoothings_[product].atStake(flows_.model(product).delivered(plans_[product]));
            const double enough = std::max(negligible_, blurShare * atStake);
            if (mostSaving() > enough) {
                chooseSampleSize(enough, tries > briskIterations);
                tries = drifts() ? std::max(0, tries - 1) : tries + 1;
            } else if (!isRough_ && atStake > negligible_ &&
                       std::ranges::all_of(smoothings_, &Smoothing::canSharpen)) {
                std::ranges::for_each(smoothings_, &Smoothing::sharpen);
                tries = 1;
            } else {
                return Status::Converged;
            }
        }
        return run_.hasIterationsLeft() ? Status::Stalled : Status::IterationLimit;
    }

    /// Samples each product that has no closed form, and returns the costs of all.
    std::vector<Estimate> sample()
    {
        const SolverOptions& options = run_.options();
        const auto consumers = static_cast<std::size_t>(flows_.model(0).consumerCount());
        std::vector<Estimate> costs;
        double unsampled = 0;
        negligible_ = 0;
        sampled_.clear();
        locals_.clear();
        locals_.reserve(consumers * flows_.size()); // Spans of it are kept.
        for (int product = 0; product < flows_.size(); ++product) {
            const Model& model = flows_.model(product);
            const Plan& plan = plans_[product];
            SampledProduct& own = sampled_.emplace_back(SampledProduct{smoothings_[product].costs()});
            if (const std::optional<double> exact = model.exactCost(plan)) {
                costs.push_back(exactEstimate(*exact, options.confidence));
                unsampled += *exact;
                negligible_ += negligibleSaving(options, *exact);
                continue;
            }
            own.sampling = run_.sampling(Purpose::Search, run_.iterationNumber(), samples_,
                                         smoothings_[product].halfWidths());
            own.terrain = smoothings_[product].terrain(model);
            const SlopeSample slopes =
                sampleSlopes(model, own.sampling, plan, {.pricing = {.control = control_[product]}});
            std::ranges::copy(localCosts(own.own, model.delivered(plan), slopes),
                              std::back_inserter(locals_));
            own.locals = std::span(locals_).last(consumers);
            control_[product] = effectiveCosts(control_[product], own.locals);
            costs.push_back(slopes.cost.estimate(options.confidence));
            unsampled += model.network().firstStage(plan).mean();
            negligible_ += negligibleSaving(options, slopes.cost);
        }
        course_.follow(unsampled, locals_, negligible_);
        return costs;
    }

    [[nodiscard]] bool drifts() const
    {
        return course_.drifts() &&
               std::ranges::count(sampled_, Terrain::Kinked, &SampledProduct::terrain) == 0;
    }

    /// An upper limit on what could be saved near the plan of the last proposal. Savings are squares of
    /// distances, so it adds roots.
    [[nodiscard]] double mostSaving() const
    {
        return std::pow(
            std::sqrt(step_.saving() + step_.target().gap) + std::sqrt(hidingShare() * step_.noise()), 2);
    }

    /// Noise hides a saving only as far as it happens to point against it. That of many consumers points
    /// nowhere in particular.
    [[nodiscard]] double hidingShare() const
    {
        return noiseLimit * std::min(1.0, noiseLimit * noiseLimit * step_.noiseFocus());
    }

    void tidy()
    {
        for (int product = 0; product < flows_.size(); ++product) {
            if (flows_.model(product).wholeUnits())
                continue;
            Plan untidy = plans_[product];
            tidyPlan(flows_.model(product).network(), step_.standIn()[product],
                     tidyingShare * negligible_ / flows_.size(), plans_[product]);
            if (!flows_.fitTogether(plans_))
                plans_[product] = std::move(untidy);
        }
    }

    /// Moves to the whole optimum of the last stand-in. Returns whether that is proven within the tolerance.
    bool makeWhole()
    {
        const double tolerance = toleratedGap(run_.options());
        // What is left of a blur no longer matters, and a search can prove more on the values themselves.
        JointCosts costs = step_.standIn();
        for (int product = 0; product < flows_.size() && !isRough_; ++product)
            for (int j = 0; j < std::ssize(costs[product]); ++j)
                if (DistributionPointer& demand = costs[product][j].demand;
                    demand == smoothings_[product].costs()[j].demand)
                    demand = flows_.model(product).ownCosts()[j].demand;
        JointSolution whole = flows_.solve(
            costs, run_.interrupt(),
            {.wholeUnits = true, .starts = plans_, .onRound = run_.follower(), .wideGap = tolerance});
        plans_ = std::move(whole.plans);
        return whole.relativeGap() <= tolerance;
    }

    void report(Standing standing)
    {
        const double size =
            std::max({std::abs(standing.cost().value), negligible_, std::numeric_limits<double>::min()});
        run_.record({.test = {mostSaving() / size, negligible_ / size}}, std::move(standing));
    }

    void chooseSampleSize(double enough, bool isDragging)
    {
        const double noise = step_.noise();
        const double left = std::max(step_.saving() - noiseLimit * noise, std::min(step_.saving(), noise));
        const double wantedNoise =
            std::max(noiseOfSaving * left,
                     roomToPass * enough / std::pow(std::sqrt(noiseLimit) + std::sqrt(hidingShare()), 2));
        const double leastGrowth = isDragging && samples_ < mostDragSamples ? dragGrowth : 1;
        const bool isLongHaul = course_.hasDrifted() || noise > farNoise * enough;
        const double growth =
            std::clamp(noise / wantedNoise, leastGrowth, isLongHaul ? longHaulGrowth : steepestGrowth);
        samples_ =
            allowedSamples(run_.options(), std::max(firstSamples, (drifts() ? shrinkingInDrift : growth) *
                                                                      static_cast<double>(samples_)));
    }

    const JointFlows& flows_;
    Run& run_;
    std::vector<Smoothing> smoothings_;
    JointCosts control_;
    std::vector<LocalCost> locals_; ///< Of all products that are sampled, one after another.
    std::vector<SampledProduct> sampled_;
    Course course_;
    StandInStep step_{flows_, run_.interrupt()};
    Plans plans_;
    std::int64_t samples_;
    /// Dips make the slope noisier as the blur narrows, so such a descent only leads to where they can be
    /// compared.
    bool isRough_ = false;
    double gap_ = roughestGap;
    double negligible_ = 0;
};

} // namespace

LocalOptimum descend(const JointFlows& flows, Run& run, const JointCosts& own, Plans start)
{
    return Descent(flows, run, own, std::move(start)).run();
}

} // namespace stochtrans
