#pragma once

#include "core/model/lcp/single_draw.h"
#include "core/support/interrupt.h"
#include "core/support/sparse_matrix.h"

#include <span>

namespace stochtrans {

/// Whether a matrix is better eliminated as a full one.
[[nodiscard]] bool suitsDenseElimination(const SparseMatrix& matrix);
/// Of solving one draw with this many positive amounts from a fair guess, in the units of
/// SweepMatrix::work().
[[nodiscard]] double pivotingWork(const SparseMatrix& matrix, double activeCount);

/// Solves a draw of a sparse matrix to round-off, one connected piece of the members at a time.
void solveByPivoting(const SparseMatrix& matrix, std::span<const double> penalties, SingleDraw& draw,
                     const Interrupt& interrupt);

} // namespace stochtrans
