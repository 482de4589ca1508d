#include "core/solver/feasible_directions/termination.h"

#include "core/solver/feasible_directions/sample_size.h"
#include "core/solver/precision.h"

#include <algorithm>
#include <cmath>

namespace stochtrans {
namespace {

/// Gradient steps can crawl for a few hundred iterations and still arrive. A run has stalled after this many
/// at the full sample size without a lower cost, or after this many of the surrogate's steps in all.
constexpr int longPatience = 300;
/// The surrogate's steps go straight to their goal, so a few fruitless ones say enough. They get as many as
/// this number of demands drawn allows, which takes some seconds, within the two limits.
constexpr double fruitlessDraws = 2e8;
constexpr double leastPatience = 3;
constexpr double mostPatience = 30;

} // namespace

bool Termination::isDecisive(const Observation& seen) const
{
    return seen.sampling.count >= decisiveSamples(model_);
}

bool Termination::isPrecise(const Observation& seen) const
{
    const SolverOptions& options = model_.options();
    return seen.sampling.count >= options.maxSamples ||
           (isDecisive(seen) && seen.cost.halfWidth() <= wantedHalfWidth(options, seen.cost.value));
}

std::optional<Obstacle> Termination::obstacleAt(const Observation& seen, const Plan& plan) const
{
    if (!seen.hotelling.passes())
        return Obstacle::Gradient;
    // The test does not see what other routes would save, nor a column that is held at its bound.
    const Prospect step = finder_.prospect(seen, plan);

    if (step.saving > seen.negligible + seen.hotelling.test.threshold * step.noise)
        return Obstacle::CertainSaving;
    if (!isDecisive(seen))
        return Obstacle::SmallSample;
    if (smoothing_.canSharpen() && smoothing_.atStake(model_.delivered(plan)) > seen.negligible)
        return Obstacle::Blur;
    return isPrecise(seen) ? std::nullopt : std::optional(Obstacle::WideInterval);
}

std::optional<Status> Termination::judge(const Observation& seen, StepRule rule)
{
    if (!seen.obstacle)
        return Status::Converged;
    if (rule == StepRule::Surrogate && ++surrogateSteps_ == 1)
        fruitless_ = 0; // The new rule does not answer for the old one.
    // Among dips the test seldom passes, so the sample may never grow to its full size.
    const bool canStall = isPrecise(seen) || (isDecisive(seen) && model_.hasDips());
    if (seen.obstacle == Obstacle::Blur)
        fruitless_ = 0;
    else if ((canStall && hasStalled(seen, rule)) || surrogateSteps_ > longPatience)
        return Status::Stalled;
    return run_.hasIterationsLeft() ? std::nullopt : std::optional(Status::IterationLimit);
}

bool Termination::hasStalled(const Observation& seen, StepRule rule)
{
    fruitless_ = seen.cost.upper < bestUpper_ - seen.negligible ? 0 : fruitless_ + 1;
    bestUpper_ = fruitless_ == 0 ? seen.cost.upper : bestUpper_;
    const double draws = static_cast<double>(seen.sampling.count) * model_.consumerCount();
    return fruitless_ > (rule == StepRule::Surrogate
                             ? std::clamp(fruitlessDraws / draws, leastPatience, mostPatience)
                             : longPatience);
}

} // namespace stochtrans
