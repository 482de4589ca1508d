#pragma once

#include "core/support/sparse_matrix.h"

#include <vector>

namespace stochtrans {

/// The clusters in which a matrix M with a positive diagonal is not positive definite, or too near to
/// singular to tell. The matrix of each is that of (M + M') / 2, scaled to a unit diagonal.
[[nodiscard]] std::vector<Cluster> indefiniteClusters(const SparseMatrix& matrix);

/// The eigenvector of the least eigenvalue, for a symmetric matrix with a unit diagonal. Its large entries
/// show where the matrix is weakest.
[[nodiscard]] std::vector<double> lowestMode(const SparseMatrix& symmetric);

} // namespace stochtrans
