#include "core/solver/feasible_directions/curvature_step.h"

#include "core/solver/course.h"

#include <algorithm>

namespace stochtrans {

namespace {

/// On a parabola, the true curvature is 1 - descentLeft times the presumed one. That figure is noisy, so only
/// this share of it is heeded, and only within these limits.
constexpr double stiffnessGain = 0.5;
constexpr double leastDescentLeft = -2;
constexpr double mostDescentLeft = 0.9;
/// A drift needs long steps though most of each is noise. They lengthen by this factor unless the last one
/// clearly overshot.
constexpr double driftLengthening = 1.3;
/// Noise must not bring the steps to a halt.
constexpr double mostStiffness = 1000;

} // namespace

double CurvatureStep::take(const Observation& seen, Plan& plan)
{
    adaptStiffness(seen);
    applyStep(finder_.forStep(seen, plan, stiffness_), 1, plan);
    return 1;
}

void CurvatureStep::adaptStiffness(const Observation& seen)
{
    if (seen.drifts && seen.descentLeft > clearOvershoot)
        stiffness_ /= driftLengthening;
    else
        stiffness_ *= 1 - stiffnessGain * std::clamp(seen.descentLeft, leastDescentLeft, mostDescentLeft);
    // The excess over 1 is the weight of the earlier samples against this one.
    const auto samples = static_cast<double>(seen.sampling.count);
    if (stiffness_ > 1 && samples > lastSamples_)
        stiffness_ = 1 + (stiffness_ - 1) * lastSamples_ / samples;
    stiffness_ = std::clamp(stiffness_, 1.0, mostStiffness);
    lastSamples_ = samples;
}

} // namespace stochtrans
