#include "core/solver/surrogate/descent.h"

#include "core/solver/flow/tidy_plan.h"
#include "core/solver/precision.h"
#include "core/solver/smoothing.h"
#include "core/solver/solve_flow.h"
#include "core/solver/stand_in_step.h"

#include <algorithm>
#include <cmath>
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
/// ...or, near the end, this share of a negligible one, which leaves the test room to pass.
constexpr double noiseOfNegligible = 1.0 / 12;
/// The noise is itself estimated from the sample, so one iteration multiplies the size by at most this.
constexpr double steepestGrowth = 8;

/// Most descents settle within this many iterations. One that takes longer drags: its steps zigzag across a
/// narrow valley, on noise that the stand-in does not account for.
constexpr int briskIterations = 20;
/// Its sample then grows by this factor in each iteration, so that the last few take most of the time...
constexpr double dragGrowth = 1.1;
/// ...up to this size. What drags beyond it is a real but slow descent, which more draws do not speed up.
constexpr std::int64_t mostDragSamples = 32'768;
/// A descent has stalled after this many iterations at one blur.
constexpr int patience = 80;
/// A rough descent only leads to where the dips can be compared, and gets fewer.
constexpr int roughPatience = 25;

class Descent {
public:
    Descent(const Model& model, Run& run, const std::vector<DeliveryCost>& own, Plan start)
        : model_(model), run_(run), smoothing_(own), control_(own), plan_(std::move(start)),
          samples_(allowedSamples(run.options(), firstSamples)),
          isRough_(model.hasDips() && !smoothing_.halfWidths().empty())
    {
    }

    LocalOptimum run()
    {
        const Status status = iterate();
        if (!model_.wholeUnits())
            tidyPlan(model_.network(), step_.standIn().costs, tidyingShare * negligible_, plan_);
        const bool hasWideGap = model_.wholeUnits() && !makeWhole();
        return {std::move(plan_), status, std::move(control_), negligible_, hasWideGap};
    }

private:
    Status iterate()
    {
        for (int atThisBlur = 0;
             atThisBlur < (isRough_ ? roughPatience : patience) && run_.hasIterationsLeft(); ++atThisBlur) {
            const Sampling sampling =
                run_.sampling(Purpose::Search, run_.iterationNumber(), samples_, smoothing_.halfWidths());
            const SlopeSample sample =
                sampleSlopes(model_, sampling, plan_, {.pricing = {.control = control_}});
            step_.propose(smoothing_.costs(), sample, plan_, gap_);
            if (const double scale = step_.target().scale; scale > 0)
                gap_ = std::clamp(gapOfSaving * step_.saving() / scale, finestGap, roughestGap);
            for (std::size_t j = 0; j < control_.size(); ++j)
                control_[j].penalties = step_.standIn().effective[j];
            negligible_ =
                std::max(negligibleSaving(run_.options(), sample.cost), roundOffShare * step_.target().scale);
            report(sample.cost);
            step_.take(sampling, plan_);

            const std::vector<double> delivered = model_.delivered(plan_);
            const double enough = std::max(negligible_, blurShare * smoothing_.atStake(delivered));
            if (mostSaving() > enough) {
                chooseSampleSize(enough, atThisBlur > briskIterations);
            } else if (!isRough_ && smoothing_.matters(delivered, negligible_)) {
                smoothing_.sharpen();
                atThisBlur = 0;
            } else {
                return Status::Converged;
            }
        }
        return run_.hasIterationsLeft() ? Status::Stalled : Status::IterationLimit;
    }

    /// An upper limit on what could be saved near the plan of the last proposal. Savings are squares of
    /// distances, so it adds roots.
    [[nodiscard]] double mostSaving() const
    {
        return std::pow(std::sqrt(step_.saving() + step_.target().gap()) +
                            std::sqrt(noiseLimit * step_.standIn().noise),
                        2);
    }

    /// Moves to the whole optimum of the last stand-in. Returns whether that is proven within the tolerance.
    bool makeWhole()
    {
        const double tolerance = toleratedGap(run_.options());

        const FlowSolution whole = solveFlow(
            model_.network(), step_.standIn().costs, run_.interrupt(),
            {.wholeUnits = true, .start = &plan_, .onRound = run_.follower(), .wideGap = tolerance});
        plan_ = whole.plan;
        return whole.relativeGap() <= tolerance;
    }

    void report(const Moments& cost)
    {
        const double size =
            std::max({std::abs(cost.mean()), negligible_, std::numeric_limits<double>::min()});
        run_.record({.cost = cost.estimate(run_.options().confidence),
                     .test = {mostSaving() / size, negligible_ / size}},
                    plan_);
    }

    void chooseSampleSize(double enough, bool isDragging)
    {
        const double noise = step_.standIn().noise;
        const double left = std::max(step_.saving() - noiseLimit * noise, std::min(step_.saving(), noise));
        const double wantedNoise = std::max(noiseOfSaving * left, noiseOfNegligible * enough);
        const double leastGrowth = isDragging && samples_ < mostDragSamples ? dragGrowth : 1;
        const double growth = std::clamp(noise / wantedNoise, leastGrowth, steepestGrowth);
        samples_ = allowedSamples(run_.options(), growth * static_cast<double>(samples_));
    }

    const Model& model_;
    Run& run_;
    Smoothing smoothing_;
    std::vector<DeliveryCost> control_;
    StandInStep step_{model_, run_.interrupt()};
    Plan plan_;
    std::int64_t samples_;
    /// Dips make the slope noisier as the blur narrows, so such a descent only leads to where they can be
    /// compared.
    bool isRough_;
    double gap_ = roughestGap;
    double negligible_ = 0;
};

} // namespace

LocalOptimum descend(const Model& model, Run& run, const std::vector<DeliveryCost>& own, Plan start)
{
    return Descent(model, run, own, std::move(start)).run();
}

} // namespace stochtrans
