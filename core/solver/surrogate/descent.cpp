#include "core/solver/surrogate/descent.h"

#include "core/solver/flow/flow_solver.h"
#include "core/solver/flow/tidy_plan.h"
#include "core/solver/precision.h"
#include "core/solver/smoothing.h"
#include "core/solver/stand_in_step.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace stochtrans {
namespace {

constexpr double firstSamples = 256;
/// Stand-ins are solved well beyond what sampling can tell apart, and no further.
constexpr double standInGap = 1e-7;
/// While much can still be saved, a rough solution shows the way as well.
constexpr double firstGap = 1e-4;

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
        Status status = iterate();
        if (!model_.wholeUnits())
            tidyPlan(model_.network(), step_.standIn().costs, negligible_ / 10, plan_);
        else if (!makeWhole() && status == Status::Converged)
            status = Status::Stalled;
        return {std::move(plan_), status, std::move(control_), negligible_};
    }

private:
    Status iterate()
    {
        const int patience = isRough_ ? 25 : 100;
        for (int sinceSettled = 0; sinceSettled < patience && run_.hasIterationsLeft(); ++sinceSettled) {
            const Sampling sampling{{run_.options().seed, Purpose::Search, run_.iterationNumber()},
                                    samples_,
                                    {run_.interrupt()},
                                    smoothing_.halfWidths()};
            const SlopeSample sample =
                sampleSlopes(model_, sampling, plan_, {.pricing = {.control = control_}});
            step_.propose(smoothing_.costs(), sample, plan_, gap_);
            const FlowSolution& target = step_.target();
            const double saving = step_.saving();
            for (std::size_t j = 0; j < control_.size(); ++j)
                control_[j].penalties = step_.standIn().effective[j];
            // Savings are squares of distances, so the upper limit adds roots. A stiff stand-in understates
            // them.
            const double mostSaving =
                step_.understatement() *
                std::pow(std::sqrt(saving + target.gap()) + std::sqrt(2 * step_.standIn().noise), 2);
            negligible_ = std::max(negligibleSaving(run_.options(), sample.cost), 1e-12 * target.scale);
            report(sample.cost, mostSaving);
            gap_ =
                target.scale > 0 ? std::clamp(saving / target.scale / 300, standInGap, firstGap) : standInGap;

            step_.take(sampling, plan_);
            // There is no use in settling far more finely than the blur allows.
            const double enough = std::max(negligible_, smoothing_.atStake(model_.delivered(plan_)) / 10);
            if (mostSaving > enough) {
                chooseSampleSize(saving, enough, sinceSettled > patience / 5 && samples_ < 100'000);
            } else if (!isRough_ && smoothing_.sharpen(model_.delivered(plan_), negligible_)) {
                sinceSettled = 0;
                step_.loosen();
            } else {
                return Status::Converged;
            }
        }
        return run_.hasIterationsLeft() ? Status::Stalled : Status::IterationLimit;
    }

    /// Moves to the whole optimum of the last stand-in. Returns whether that is proven within the tolerance.
    bool makeWhole()
    {
        const double tolerance = std::max(run_.options().tolerance, FlowOptions::defaultGap);
        const FlowSolution whole = solveFlow(model_.network(), step_.standIn().costs, run_.interrupt(),
                                             {.wholeUnits = true, .start = &plan_, .wideGap = tolerance});
        plan_ = whole.plan;
        return whole.relativeGap() <= tolerance;
    }

    void report(const Moments& cost, double mostSaving)
    {
        const double size = std::max(std::abs(cost.mean()), std::max(negligible_, 1e-300));
        run_.record({.cost = cost.estimate(run_.options().confidence),
                     .test = {mostSaving / size, negligible_ / size}},
                    plan_);
    }

    /// Enough draws that noise is small beside the next saving, or beside a negligible one; and a few more
    /// each time, so that a slow descent cannot hide in the noise for long.
    void chooseSampleSize(double saving, double enough, bool isDragging)
    {
        const double wantedNoise = std::max(saving / 3, enough / 12 / step_.understatement());
        const double growth = std::clamp(step_.standIn().noise / wantedNoise,
                                         isDragging || step_.standIn().noise > enough / 20 ? 1.1 : 1.0, 8.0);
        samples_ = allowedSamples(
            run_.options(), std::min(growth * static_cast<double>(samples_), isRough_ ? 8192 : unlimited));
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
    double gap_ = firstGap;
    double negligible_ = 0;
};

} // namespace

LocalOptimum descend(const Model& model, Run& run, const std::vector<DeliveryCost>& own, Plan start)
{
    return Descent(model, run, own, std::move(start)).run();
}

} // namespace stochtrans
