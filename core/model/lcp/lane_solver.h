#pragma once

// The complementarity problems of many draws, solved side by side. The matrix M has a unit diagonal, so an
// amount is measured by what it closes of its own consumer's gap:
//
//     amounts >= 0,   M amounts >= gaps,   with equality wherever the amount is positive.
//
// Projected Gauss-Seidel finds the amounts, and the same sweeps on M' over the positive ones find the slopes
// of the cost in the gaps. A sweep costs as much as M has entries. Sweeps converge for a symmetric or a
// diagonally dominant matrix, and for any other once they are damped enough, but they may take long. A draw
// counts as solved only when its residual is small. The others go to pivoting, as soon as that promises to be
// cheaper.

#include "core/model/lcp/lcp_solver.h"
#include "core/model/lcp/sweeps.h"
#include "core/model/lcp/working_set.h"

#include <optional>

namespace stochtrans {

/// Each thread needs its own.
class LaneSolver {
public:
    explicit LaneSolver(const LaneProblem& problem) : problem_(problem) {}

    /// Solves every lane, to a residual of 1e-8 of its gaps, and returns those that needed pivoting. Throws
    /// Interrupted.
    LaneSet solve(const LaneDraws& draws, const Interrupt& interrupt);
    /// Solves every lane to round-off, by pivoting alone.
    void solveExactly(const LaneDraws& draws, const Interrupt& interrupt);
    /// Puts forward differences in the place of the slopes, with the gap of one consumer at a time changed by
    /// `step` and those who take part held: the paper's Step 1.3 (e).
    void takeDifferences(const LaneDraws& draws, double step, const Interrupt& interrupt);

private:
    /// Makes a lane the present single draw, with its amounts as the guess if `hasGuess`.
    SingleDraw& select(const LaneDraws& draws, int lane, bool hasGuess);
    bool solveOnWorkingSet(SingleDraw& draw, const Interrupt& interrupt);
    /// Solves the present single draw, and returns its cost.
    double pivot(SingleDraw& draw, const Interrupt& interrupt);
    void pivotLanes(const LaneDraws& draws, LaneSet lanes, bool hasGuess, const Interrupt& interrupt);

    const LaneProblem& problem_;
    Sweeps sweeps_{problem_};
    std::optional<SingleDraw> single_;
    std::optional<LcpSolver> denseSolver_;
    std::optional<WorkingSet> workingSet_;
};

} // namespace stochtrans
