#include "core/solver/feasible_directions/surrogate_step.h"

namespace stochtrans {
namespace {

/// Hotelling's test sees the gradient, which is the root of what can be saved. It passes only if the stand-in
/// is solved to twice as many digits as a cost needs.
constexpr double stepGap = 1e-12;

} // namespace

double SurrogateStep::take(const Observation& seen, Plan& plan)
{
    step_.propose(smoothing_.costs(), seen.sample, plan, stepGap);
    step_.take(seen.sampling, plan);
    return 1;
}

} // namespace stochtrans
