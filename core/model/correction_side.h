#pragma once

#include "core/model/lcp/joining_estimate.h"
#include "core/model/lcp/lane_solver.h"
#include "core/model/second_stage.h"
#include "core/support/sparse_matrix.h"

#include <deque>

namespace stochtrans {

/// Consumers that correct their gaps together, and independently of all others.
struct CoupledGroup {
    CoupledGroup(Cluster cluster, std::vector<double> costs)
        : members(std::move(cluster.members)), problem(std::move(cluster.matrix), std::move(costs))
    {
        if (problem.rows.matrix().hasNegativeEntry())
            joining.emplace(problem);
    }
    CoupledGroup(const CoupledGroup&) = delete;

    std::vector<int> members;
    LaneProblem problem;
    std::optional<JoiningEstimate> joining;
};

/// A positive definite correction matrix with its penalties. Unless it is diagonal, each draw is a
/// complementarity problem. Threads can share it.
struct CorrectionSide {
    CorrectionSide(Side side, SparseMatrix matrix, std::span<const double> penalties);

    [[nodiscard]] bool isSeparable() const { return groups.empty(); }
    [[nodiscard]] double workPerDraw() const;

    double sign;
    bool jumps;
    std::vector<double> unitAmounts; ///< The action that closes one unit of a consumer's own gap...
    std::vector<double> unitCosts;   ///< ...and its cost.
    std::deque<CoupledGroup> groups;
};

/// One thread's workspace for a side, which must outlive it.
class SideSolver {
public:
    struct Job {
        const Table& gaps; ///< Demand less delivery, consumers by draws.
        std::optional<double> differenceStep;
        const Interrupt& interrupt;
        bool isForSlopes; ///< Rather than for figures that are reported.
    };

    explicit SideSolver(const CorrectionSide& side);

    [[nodiscard]] bool jumps() const { return side_.jumps; }
    /// Solves as many draws as there are costs, and adds to the costs and to each table that is not empty.
    void correct(const Job& job, SideCorrections& side, SharedCorrections& shared);

private:
    struct Columns;

    void correctAlone(int consumer, const Job& job, SideCorrections& side, Table& slopes) const;
    void readGaps(const CoupledGroup& group, const Table& gaps, Columns columns);
    void addJumps(const CoupledGroup& group, const JoiningEstimate& joining, const LaneDraws& draws,
                  Columns columns, Table& jumps) const;
    void addResults(const CoupledGroup& group, Columns columns, SideCorrections& side, Table& slopes) const;

    const CorrectionSide& side_;
    std::vector<LaneSolver> solvers_;
    std::vector<LaneRow> gaps_;
    std::vector<LaneRow> amounts_;
    std::vector<LaneRow> slopes_;
};

} // namespace stochtrans
