#include "core/solver/feasible_directions/step_schedule.h"

#include "core/project/settings.h"
#include "core/solver/feasible_directions/curvature_step.h"
#include "core/solver/feasible_directions/paper_step.h"
#include "core/solver/feasible_directions/surrogate_step.h"

#include <algorithm>

namespace stochtrans {

namespace {

/// Steps by curvature get this many tries, and each step of a drift earns one back. Hundreds of consumers can
/// need half of them to average out the noise.
constexpr int smoothTries = 300;
/// A drift that lasts this long is a crawl.
constexpr std::uint32_t mostOwnSteps = 2000;
/// At the kinks of discrete demand, one curvature for each consumer serves soon or not at all.
constexpr int blurredTries = 25;

} // namespace

StepSchedule::StepSchedule(const Model& model, const Smoothing& smoothing, DirectionFinder& finder,
                           const Interrupt& interrupt)
    : model_(model), smoothing_(smoothing), interrupt_(interrupt)
{
    if (takesPaperStep(model.options()))
        current_ = std::make_unique<PaperStep>(nominalLength(model));
    else
        current_ = std::make_unique<CurvatureStep>(finder);
}

void StepSchedule::review(const Observation& seen)
{
    const bool isSmooth = smoothing_.halfWidths().empty();
    if (seen.obstacle == Obstacle::Blur && !model_.hasDips()) // Among dips, a narrower blur is only noisier.
        tries_ = 0;
    else
        tries_ = std::max(0, tries_ + (isSmooth && seen.drifts ? -1 : 1));
    const bool isSpent =
        tries_ >= (isSmooth ? smoothTries : blurredTries) || seen.sampling.stream.iteration >= mostOwnSteps;
    if (current_->rule() == StepRule::Curvature && isSpent)
        current_ = std::make_unique<SurrogateStep>(model_, smoothing_, interrupt_);
}

} // namespace stochtrans
