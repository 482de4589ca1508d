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
    tries_ = seen.obstacle == Obstacle::Blur ? 0 : std::max(0, tries_ + (isSmooth && seen.drifts ? -1 : 1));
    if (current_->rule() == StepRule::Curvature && tries_ >= (isSmooth ? smoothTries : blurredTries))
        current_ = std::make_unique<SurrogateStep>(model_, smoothing_, interrupt_);
}

} // namespace stochtrans
