#pragma once

#include "core/support/interrupt.h"

#include <stochtrans/scenario.h>

#include <span>
#include <vector>

namespace stochtrans {

[[nodiscard]] Table identityMatrix(int size);
/// Ones on the diagonal and `offDiagonal` everywhere else.
[[nodiscard]] Table uniformMatrix(int size, double offDiagonal);
[[nodiscard]] bool isDiagonal(const Table& matrix);
/// For a symmetric matrix with a unit diagonal, up to round-off in its entries.
[[nodiscard]] bool isPositiveSemidefinite(const Table& matrix);
/// Of a symmetric matrix with a unit diagonal; empty if it is singular, or nearly so. Throws Interrupted.
[[nodiscard]] Table inverseOfDefinite(const Table& matrix, const Interrupt& interrupt);
/// (M + shift I)^(-1/2) for a positive semidefinite M.
[[nodiscard]] Table inverseRoot(const Table& matrix, double shift);

/// The valid correlation matrix nearest to a symmetric one, by Higham's alternating projections.
[[nodiscard]] Table nearestCorrelation(const Table& matrix, const Interrupt& interrupt = {});

/// M = L L' for a positive semidefinite M, where L has as many columns as M has rank.
class PivotedCholesky {
public:
    /// Pivots of `negligible` or less count as zero.
    PivotedCholesky(const Table& matrix, double negligible, const Interrupt& interrupt = {});

    [[nodiscard]] int rank() const { return static_cast<int>(pivots_.size()); }
    /// L, with its rows in the order of M.
    [[nodiscard]] const Table& factor() const { return factor_; }

    /// u with L u = b on the pivot rows. For a b in the range of M, u'u = b' M^+ b.
    [[nodiscard]] std::vector<double> solve(std::span<const double> b) const;
    /// L' S L
    [[nodiscard]] Table congruence(const Table& symmetric, const Interrupt& interrupt = {}) const;

private:
    Table factor_;
    std::vector<int> pivots_;
};

/// sum += X X', where X has one row for each row of `sum`. Only the lower triangle is written.
void addOuterProducts(Table& sum, const Table& columns);

} // namespace stochtrans
