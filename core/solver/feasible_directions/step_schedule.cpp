#include "core/solver/feasible_directions/step_schedule.h"

#include "core/project/settings.h"
#include "core/solver/feasible_directions/curvature_step.h"
#include "core/solver/feasible_directions/paper_step.h"
#include "core/solver/feasible_directions/surrogate_step.h"

#include <algorithm>

namespace stochtrans {
namespace {

/// Steps by curvature need some tens of iterations to show what they can do, and a review costs a flow solve.
constexpr std::size_t reviewInterval = 25;
/// The last stretch begins when this many negligible savings are left, which is half the tolerance.
constexpr double lastStretch = 5;

/// Whether a late iteration cost more than an earlier one, by so much beyond their intervals that the
/// luckiest of hundreds of estimates cannot explain it.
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

} // namespace

StepSchedule::StepSchedule(const Model& model, const Smoothing& smoothing, const Run& run)
    : model_(model), smoothing_(smoothing), run_(run)
{
    const SolverOptions& options = model.options();
    if (takesPaperStep(options))
        current_ = std::make_unique<PaperStep>(options.step ? *options.step : safeNominalLength(model));
    else
        current_ = std::make_unique<CurvatureStep>(model.network(), smoothing, run.interrupt());
}

// One step length cannot serve deliveries whose costs curve very differently. That bars the way at the kinks
// of discrete demand, it can keep the plan swinging, and in the last stretch it leaves a gradient that the
// test sees but that saves nothing.
void StepSchedule::review(const Observation& seen, const Plan& plan)
{
    const std::vector<Iteration>& past = run_.soFar().iterations;
    if (current_->rule() != StepRule::Curvature || past.size() % reviewInterval != 0)
        return;
    auto successor =
        std::make_unique<SurrogateStep>(model_, smoothing_, run_.interrupt(), current_->nominalLength());
    if (!smoothing_.halfWidths().empty() || isSwinging(past) ||
        successor->promise(seen, plan) <= lastStretch * seen.negligible)
        current_ = std::move(successor);
}

} // namespace stochtrans
