#include "core/solver/feasible_directions/surrogate_step.h"

#include <array>

namespace stochtrans {
namespace {

/// Hotelling's test sees the gradient, which is the root of what can be saved. It passes only if the stand-in
/// is solved to twice as many digits as a cost needs.
constexpr double stepGap = 1e-12;

} // namespace

double SurrogateStep::take(const Observation& seen, Plan& plan)
{
    const Terrain terrain = smoothing_.terrain(flows_.model(0));
    const std::array products{SampledProduct{smoothing_.costs(), seen.locals, seen.sampling, terrain}};
    Plans plans{plan};
    step_.propose(products, plans, seen.descentLeft, stepGap);
    step_.take(products, seen.drifts && terrain == Terrain::Smooth, plans);
    plan = std::move(plans.front());
    return 1;
}

} // namespace stochtrans
