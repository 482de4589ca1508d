#pragma once

// The correction matrices, whether a scenario holds them as tables or as lists of links.

#include "core/project/field_types.h"
#include "core/support/interrupt.h"
#include "core/support/sparse_matrix.h"

#include <span>
#include <vector>

namespace stochtrans {

/// The list of links, or the entries of the table that differ from the identity.
[[nodiscard]] std::vector<Link> linksOf(const Matrix& matrix);
/// The length of that list, without making it.
[[nodiscard]] std::size_t linkCountOf(const Matrix& matrix);
[[nodiscard]] SparseMatrix couplingOf(const Matrix& matrix, int consumerCount);
[[nodiscard]] std::vector<double> diagonalOf(const Matrix& matrix, int consumerCount);
/// Whether action at one consumer reaches another.
[[nodiscard]] bool isCoupled(const Matrix& matrix);

/// The list of links, ready for writing. It takes the place of a table.
std::vector<Link>& listedLinks(Matrix& matrix);
/// Past the cap it throws InputError.
void replaceLinks(Matrix& matrix, std::vector<Link> links);
/// Adds these links to the list, in place of any between the same consumers. Past the cap it throws
/// InputError.
void mergeLinks(Matrix& matrix, std::span<const Link> links);
/// Changes one entry, in the form that the matrix has. One that has none yet becomes a table.
void setShare(Matrix& matrix, const Outline& outline, const Link& link);
[[nodiscard]] std::int64_t linkCountWithin(std::span<const std::vector<int>> groups);
/// Links both ways between every two consumers of each group. Past the cap it throws InputError.
[[nodiscard]] std::vector<Link> linksWithin(std::span<const std::vector<int>> groups, double share);

/// In each cluster whose matrix is not positive definite, brings the strongest links down to the highest
/// share at which it safely is. Weaker links stay, so one mistyped share changes no other. Throws
/// Interrupted.
void scaleDownLinks(Matrix& matrix, int consumerCount, const Interrupt& interrupt = {});

} // namespace stochtrans
