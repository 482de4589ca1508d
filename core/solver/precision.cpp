#include "core/solver/precision.h"

#include "core/solver/flow/flow_solver.h"

#include <algorithm>
#include <cmath>

namespace stochtrans {
namespace {

/// A search may leave this share of the wanted half-width unsaved. Its error then vanishes in the interval.
constexpr double negligibleShare = 0.1;
/// Salvage can bring the mean cost near zero, where a share of it would ask for endless accuracy. For the
/// search, the size of a cost is therefore at least this share of its standard deviation.
constexpr double leastSizeInSpreads = 0.1;
/// The variance is an estimate too. This many more draws than it asks for spare most runs another stage.
constexpr double sampleMargin = 1.15;
/// These estimate a variance to some 5%, which is what the margin allows for.
constexpr double firstPricingSamples = 1024;
/// Whoever limits the iterations wants an answer soon, so such a run is priced on at most this many draws.
constexpr std::int64_t samplesAfterLimit = 16'384;
/// If even the largest sample would leave this many times the wanted half-width, the run stalls anyway...
constexpr double hopelessExcess = 3;
/// ...and it gets only as many draws as take about a second on a middling network.
constexpr std::int64_t hopelessSamples = 262'144;

/// On common draws, this many tell apart two plans whose costs differ by a tenth of the usual tolerance.
constexpr double comparisonSamples = 20'000;

/// The most draws that the final price of a run is worth.
std::int64_t pricingBudget(const SolverOptions& options, Status status, const Estimate& soFar)
{
    if (status == Status::IterationLimit)
        return samplesAfterLimit;
    const double narrowest = soFar.halfWidth() * std::sqrt(static_cast<double>(soFar.samples) /
                                                           static_cast<double>(options.maxSamples));
    return narrowest > hopelessExcess * wantedHalfWidth(options, soFar.value) ? hopelessSamples
                                                                              : options.maxSamples;
}

} // namespace

double wantedHalfWidth(const SolverOptions& options, double cost)
{
    if (options.method == Method::FeasibleDirections && options.absoluteTolerance)
        return *options.absoluteTolerance / 2;
    return options.tolerance * std::abs(cost);
}

double toleratedGap(const SolverOptions& options)
{
    return std::max(options.tolerance, FlowOptions::defaultGap);
}

double negligibleSaving(const SolverOptions& options, double cost)
{
    return negligibleShare * wantedHalfWidth(options, cost);
}

double negligibleSaving(const SolverOptions& options, const Moments& cost)
{
    return negligibleSaving(options,
                            std::max(std::abs(cost.mean()), leastSizeInSpreads * std::sqrt(cost.variance())));
}

std::int64_t allowedSamples(const SolverOptions& options, double wanted)
{
    constexpr std::int64_t fewest = 2; // For a variance.
    const double capped = std::min(static_cast<double>(options.maxSamples), std::ceil(wanted));
    return std::max(fewest, static_cast<std::int64_t>(capped));
}

std::int64_t pilotSamples(const SolverOptions& options)
{
    return allowedSamples(options, firstPricingSamples);
}

std::int64_t samplesForTolerance(const SolverOptions& options, const Moments& cost)
{
    const double reached = cost.estimate(options.confidence).halfWidth();
    const double excess = reached > 0 ? reached / wantedHalfWidth(options, cost.mean()) : 0;
    return allowedSamples(options, sampleMargin * static_cast<double>(cost.count()) * excess * excess);
}

Sampling commonDraws(Run& run)
{
    return run.sampling(Purpose::Comparison, 0, allowedSamples(run.options(), comparisonSamples));
}

Result finishOnFreshDraws(Run& run, Status status, const JointFlows& flows, const Plans& plans,
                          std::span<const std::optional<Pricing>> pricings)
{
    const SolverOptions& options = run.options();
    std::vector<Moments> samples(plans.size());
    std::vector<std::int64_t> wanted(plans.size(), pilotSamples(options));
    Standing standing{plans, std::vector<Estimate>(plans.size())};
    const auto isNarrow = [&](const Estimate& cost) {
        return cost.halfWidth() <= wantedHalfWidth(options, cost.value);
    };
    bool wantsMore = true;
    for (std::uint32_t stage = 0; wantsMore; ++stage) {
        wantsMore = false;
        for (int product = 0; product < flows.size(); ++product) {
            const Model& model = flows.model(product);
            Moments& sample = samples[product];
            Estimate& cost = standing.costs[product];
            if (const std::optional<Pricing>& pricing = pricings[product]; !pricing) {
                cost = exactEstimate(model.exactCost(plans[product]).value_or(missing), options.confidence);
            } else if (wanted[product] > sample.count()) {
                sample.merge(
                    sampleCost(model, run.sampling(Purpose::Pricing, stage, wanted[product] - sample.count()),
                               plans[product], *pricing));
                cost = sample.estimate(options.confidence);
                wanted[product] = isNarrow(cost) ? 0
                                                 : std::min(samplesForTolerance(options, sample),
                                                            pricingBudget(options, status, cost));
                wantsMore = wantsMore || wanted[product] > sample.count();
            }
        }
        run.hold(standing);
    }
    const bool isWide = !std::ranges::all_of(standing.costs, isNarrow) && !isNarrow(standing.cost());
    return run.finish(status == Status::Converged && isWide ? Status::Stalled : status, std::move(standing));
}

} // namespace stochtrans
