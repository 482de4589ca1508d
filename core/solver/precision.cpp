#include "core/solver/precision.h"

#include <algorithm>
#include <cmath>

namespace stochtrans {

double wantedHalfWidth(const SolverOptions& options, double cost)
{
    if (options.method == Method::FeasibleDirections && options.absoluteTolerance)
        return *options.absoluteTolerance / 2;
    return options.tolerance * std::abs(cost);
}

double negligibleSaving(const SolverOptions& options, const Moments& cost)
{
    // Salvage can bring the cost near zero, where a share of it would ask for endless accuracy.
    const double size = std::max(std::abs(cost.mean()), 0.1 * std::sqrt(cost.variance()));
    return 0.1 * wantedHalfWidth(options, size);
}

std::int64_t allowedSamples(const SolverOptions& options, double wanted)
{
    constexpr std::int64_t fewest = 2;
    const double capped = std::min(static_cast<double>(options.maxSamples), std::ceil(wanted));
    return std::max(fewest, static_cast<std::int64_t>(capped));
}

std::int64_t samplesForTolerance(const SolverOptions& options, const Moments& cost)
{
    constexpr double margin = 1.15;
    const double reached = cost.estimate(options.confidence).halfWidth();
    const double excess = reached > 0 ? reached / wantedHalfWidth(options, cost.mean()) : 0;
    return allowedSamples(options, margin * static_cast<double>(cost.count()) * excess * excess);
}

Result finishOnFreshDraws(Run& run, Status status, const Model& model, const Plan& plan,
                          const Pricing& pricing)
{
    const SolverOptions& options = run.options();
    constexpr std::int64_t pilot = 1024;
    Moments cost;
    bool isNarrow = false;
    std::int64_t wanted = std::min(pilot, allowedSamples(options, pilot));
    for (std::uint32_t stage = 0; !isNarrow && wanted > cost.count(); ++stage) {
        const Sampling more{
            {options.seed, Purpose::Pricing, stage}, wanted - cost.count(), {run.interrupt()}};
        cost.merge(sampleCost(model, more, plan, pricing));
        isNarrow = cost.estimate(options.confidence).halfWidth() <= wantedHalfWidth(options, cost.mean());
        // A run that was cut short, or whose tolerance is far out of reach, should not spend long on its
        // price.
        const bool isHopeless =
            cost.estimate(options.confidence).halfWidth() *
                std::sqrt(static_cast<double>(cost.count()) / static_cast<double>(options.maxSamples)) >
            3 * wantedHalfWidth(options, cost.mean());
        wanted = std::min(samplesForTolerance(options, cost), status == Status::IterationLimit ? 16 * pilot
                                                              : isHopeless                     ? 256 * pilot
                                                                           : options.maxSamples);
    }
    return run.finish(status == Status::Converged && !isNarrow ? Status::Stalled : status, plan,
                      cost.estimate(options.confidence));
}

} // namespace stochtrans
