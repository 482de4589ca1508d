#include "core/solver/feasible_directions/sample_size.h"

#include "core/solver/course.h"
#include "core/solver/precision.h"

#include <algorithm>

namespace stochtrans {
namespace {

/// However narrow the cost interval, a test on fewer draws has too little power to end a run...
constexpr double leastDecisiveSamples = 2000;
/// ...and its covariance needs a few draws for each consumer.
constexpr double decisiveSamplesPerConsumer = 4;
/// Equation 18 leaves the next gradient as noisy as it is long. With this many times its draws the noise is
/// half that, and the sample grows as the run settles.
constexpr double signalFactor = 4;
/// The equation divides by a noisy distance, so one iteration may change the size only this much.
constexpr double mostGrowth = 8;
constexpr double mostShrinking = 2;
/// A test that passes without ending the run asks for a sharper look.
constexpr double growthAfterPassing = 2;
/// A drift that has paused may go on, and a large sample would then be wasted.
constexpr double growthBetweenDrifts = 1.1;
/// A step that ends uphill has followed noise, however large the gradient seems, if the sample is small.
constexpr double growthAfterNoise = 1.5;
/// Small samples can miss rare outcomes again and again, and the surrogate's long steps then chase them. Such
/// a run draws at least this many for each iteration that it has taken.
constexpr double seasoning = 20;

/// What adaptive steps make of the equation's size, after a test that has failed.
double adaptedSize(const Model& model, const Observation& seen, double wanted)
{
    const auto present = static_cast<double>(seen.sampling.count);
    const auto decisive = static_cast<double>(decisiveSamples(model));
    if (seen.drifts)
        return std::min(wanted, shrinkingInDrift * present);
    wanted = std::max(wanted, std::min((seen.descentLeft < 0 ? growthAfterNoise : 1) * present, decisive));
    return seen.hasDrifted ? std::min(wanted, std::max(decisive, growthBetweenDrifts * present)) : wanted;
}

} // namespace

std::int64_t decisiveSamples(const Model& model)
{
    return allowedSamples(model.options(),
                          std::max(leastDecisiveSamples, decisiveSamplesPerConsumer * model.consumerCount()));
}

std::int64_t nextSampleSize(const Model& model, const Observation& seen, double stepShare, StepRule rule)
{
    const SolverOptions& options = model.options();
    const HotellingTest& hotelling = seen.hotelling;
    // N = rho-hat r Phi / (rho d'Q^+d)
    const double byPaper = hotelling.rank == 0
                               ? 0
                               : hotelling.rank * hotelling.test.threshold / (stepShare * hotelling.distance);
    const auto present = static_cast<double>(seen.sampling.count);
    double wanted = std::clamp(signalFactor * byPaper,
                               hotelling.passes() ? growthAfterPassing * present : present / mostShrinking,
                               mostGrowth * present);
    if (rule != StepRule::Paper && !hotelling.passes())
        wanted = adaptedSize(model, seen, wanted);
    const auto most =
        static_cast<double>(std::max(samplesForTolerance(options, seen.sample.cost), decisiveSamples(model)));
    const double seasoned =
        rule == StepRule::Surrogate ? std::min(seasoning * (seen.sampling.stream.iteration + 1), most) : 0;
    // Twice the rank leaves the test as many degrees of freedom as it uses up.
    const double least =
        std::max({static_cast<double>(options.minSamples), 2.0 * hotelling.rank + 2, seasoned});
    return allowedSamples(options, std::max(least, std::min(wanted, most)));
}

} // namespace stochtrans
