#pragma once

// What a way of correcting one kind of gap must offer to the paper's second stage.

#include "core/model/second_stage.h"
#include "core/support/sparse_matrix.h"

namespace stochtrans {

/// One thread's workspace for a side.
class SideSolver {
public:
    struct Job {
        const Table& gaps; ///< Demand less delivery, consumers by draws.
        std::optional<double> differenceStep;
        const Interrupt& interrupt;
        bool isForSlopes; ///< Rather than for figures that are reported.
    };

    virtual ~SideSolver() = default;
    /// Solves as many draws as there are costs, and adds to the costs and to each table that is not empty.
    virtual void correct(const Job& job, SideCorrections& side, SharedCorrections& shared) = 0;
};

/// A correction matrix with its penalties. Threads can share it.
class CorrectionSide {
public:
    virtual ~CorrectionSide() = default;
    [[nodiscard]] virtual bool isSeparable() const = 0;
    [[nodiscard]] virtual bool jumps() const = 0;
    [[nodiscard]] virtual double workPerDraw() const = 0;
    [[nodiscard]] virtual std::unique_ptr<SideSolver> makeSolver() const = 0;
};

/// For a diagonal matrix, which needs no solver.
[[nodiscard]] std::unique_ptr<const CorrectionSide> separableSide(Side side, std::span<const double> diagonal,
                                                                  std::vector<double> penalties);
/// For any positive definite matrix: one complementarity problem for each draw.
[[nodiscard]] std::unique_ptr<const CorrectionSide> coupledSide(Side side, SparseMatrix matrix,
                                                                std::span<const double> penalties);

} // namespace stochtrans
