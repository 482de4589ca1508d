#pragma once

#include "core/random/distribution.h"
#include "core/support/interrupt.h"

#include <stochtrans/validation.h>

#include <span>

namespace stochtrans {

[[nodiscard]] bool hasErrors(std::span<const Problem> problems);
/// Throws InputError with the errors among the problems, if there are any.
void throwErrors(std::vector<Problem> problems);

/// Makes the change that a problem's remedy offers. Throws Interrupted.
void applyRemedy(Scenario& scenario, const Problem& problem, const Interrupt& interrupt = {});
/// The same for every problem that has this remedy.
void applyRemedyToAll(Scenario& scenario, std::span<const Problem> problems, Remedy remedy,
                      const Interrupt& interrupt = {});

/// Whether the weights, if there are any, suit a history of this length.
[[nodiscard]] bool hasSoundWeights(const Scenario& scenario, std::size_t periods);
/// One consumer's demand in a scenario that may have errors; null if the demand has any.
[[nodiscard]] DistributionPointer validDistribution(const Scenario& scenario, int consumer);

} // namespace stochtrans
