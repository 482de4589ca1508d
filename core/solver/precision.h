#pragma once

// What the tolerance asks of a method.

#include "core/sampling/cost_sample.h"
#include "core/solver/run.h"

namespace stochtrans {

/// The share of a negligible saving that may be given up to clear a plan of specks.
inline constexpr double tidyingShare = 0.1;

/// The half-width that the options want for the interval of this cost.
[[nodiscard]] double wantedHalfWidth(const SolverOptions& options, double cost);
/// The widest relative gap of a converged run: the tolerance, unless round-off puts that out of reach.
[[nodiscard]] double toleratedGap(const SolverOptions& options);
/// A saving too small to go on for: a tenth of that half-width.
[[nodiscard]] double negligibleSaving(const SolverOptions& options, double cost);
[[nodiscard]] double negligibleSaving(const SolverOptions& options, const Moments& cost);
/// A number of samples that the options allow.
[[nodiscard]] std::int64_t allowedSamples(const SolverOptions& options, double wanted);
/// The first draws that price a plan.
[[nodiscard]] std::int64_t pilotSamples(const SolverOptions& options);
/// The sample size that would give the wanted half-width, with a margin.
[[nodiscard]] std::int64_t samplesForTolerance(const SolverOptions& options, const Moments& cost);

/// Those on which a run compares finished plans.
[[nodiscard]] Sampling commonDraws(Run& run);

/// Ends a run with its plans priced on fresh draws, as an estimate that triggered a stop is biased. A
/// converged run counts as stalled if the largest sample allowed cannot reach the tolerance. A product
/// without a pricing has a closed form.
[[nodiscard]] Result finishOnFreshDraws(Run& run, Status status, const JointFlows& flows, const Plans& plans,
                                        std::span<const std::optional<Pricing>> pricings);

} // namespace stochtrans
