#pragma once

#include "core/model/lcp/lane_row.h"
#include "core/support/sparse_matrix.h"

#include <span>
#include <vector>

namespace stochtrans {

/// A matrix M with a unit diagonal, laid out for Gauss-Seidel sweeps over many draws at once: each of its
/// entries is one vector operation. A sweep moves each value the share `damping` of its way, and returns the
/// sum of the sizes of its changes. Threads can share it.
class SweepMatrix {
public:
    explicit SweepMatrix(SparseMatrix matrix);

    /// Toward amounts >= 0 with M amounts >= gaps, and equality wherever the amount is positive.
    [[nodiscard]] PerLane<double> sweepAmounts(const LaneDraws& draws, double damping) const;
    /// Toward M slopes = costs where the amount is positive, and slopes of zero elsewhere.
    [[nodiscard]] PerLane<double> sweepSlopes(const LaneDraws& draws, std::span<const double> costs,
                                              double damping) const;
    /// The same in single precision, at twice the speed. Only for a full matrix.
    [[nodiscard]] PerLane<float> sweepAmounts(const LaneDrawsOf<float>& draws, double damping) const;
    [[nodiscard]] PerLane<float> sweepSlopes(const LaneDrawsOf<float>& draws, std::span<const double> costs,
                                             double damping) const;

    [[nodiscard]] bool isFull() const { return !packed_.empty(); }
    [[nodiscard]] const SparseMatrix& matrix() const { return matrix_; }
    /// The residual after an undamped sweep is at most this many times its changes.
    [[nodiscard]] double residualPerChange() const { return residualPerChange_; }
    /// Of one sweep in double precision, roughly in processor cycles.
    [[nodiscard]] double work() const;

private:
    void pack();

    SparseMatrix matrix_;
    /// For a full matrix: blocks of rows, column by column. Each block leaves out its own lower triangle,
    /// which must wait for the new values, and is followed by it.
    std::vector<double> packed_;
    std::vector<float> roughlyPacked_;
    double residualPerChange_ = 0;
};

} // namespace stochtrans
