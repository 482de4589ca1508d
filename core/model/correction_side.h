#pragma once

// What a way of correcting one kind of gap must offer to the second stage.

#include "core/support/interrupt.h"
#include "core/support/sparse_matrix.h"

#include <stochtrans/scenario.h>

#include <memory>
#include <optional>
#include <span>
#include <vector>

namespace stochtrans {

/// Its value turns demand less delivery into the side's own gap.
enum class Side { Shortage = 1, Surplus = -1 };

struct SideCorrections {
    std::vector<double> costs; ///< For each draw.
    Table amounts;             ///< The corrective action, consumers by draws; empty unless asked for.
};

/// What both sides add to: consumers by draws, and empty unless asked for.
struct SharedCorrections {
    Table slopes; ///< Of the cost in each delivery, with the sets of short and oversupplied consumers held.
    /// A close estimate of the cost with the consumer's demand just below its delivery, less the cost with it
    /// just above, and the other demands as drawn.
    Table jumps;
};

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
