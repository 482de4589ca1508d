#pragma once

#include "core/project/product_view.h"
#include "core/random/distribution.h"
#include "core/support/interrupt.h"

#include <stochtrans/validation.h>

#include <span>

namespace stochtrans {

/// Every error and warning, errors first.
[[nodiscard]] std::vector<Problem> validate(const Project& project);
/// Those of the rows and the tables of one product, such as one that an analysis has changed.
[[nodiscard]] std::vector<Problem> validate(const ProductView& product);

[[nodiscard]] bool hasErrors(std::span<const Problem> problems);
/// Throws InputError with the errors among the problems, if there are any.
void throwErrors(std::vector<Problem> problems);

/// Makes the change that is offered for every problem that has this remedy. Throws Interrupted.
void applyRemedyToAll(Project& project, std::span<const Problem> problems, Remedy remedy,
                      const Interrupt& interrupt = {});

/// Whether the weights, if there are any, suit a history of this length.
[[nodiscard]] bool hasSoundWeights(std::span<const double> weights, std::size_t periods);
/// One consumer's demand of a product that may have errors; null if the demand has any.
[[nodiscard]] DistributionPointer validDistribution(const ProductView& product, int consumer);

} // namespace stochtrans
