#pragma once

#include "core/recourse/lcp_solver.h"
#include "core/support/interrupt.h"

#include <optional>
#include <span>
#include <vector>

namespace stochtrans {

/// How one kind of gap is corrected. Threads can share it.
struct CorrectionSide {
    enum class Kind { Shortage, Surplus };
    CorrectionSide(const Scenario& scenario, Kind kind);

    double sign;                     ///< Turns demand less delivery into this side's gap.
    std::vector<double> unitAmounts; ///< Corrective action for each unit of gap, when uncoupled.
    std::vector<double> penalties;
    std::optional<LcpData> coupling; ///< None for a diagonal matrix.
    bool jumps = false;              ///< Whether the matrix has a negative entry.
};

/// The cost of one side's corrections in one outcome of demand. Each thread needs its own.
class Corrector {
public:
    explicit Corrector(const CorrectionSide& side);

    /// `gaps` is demand less delivery. With `joining`, that consumer takes part though its gap is zero.
    double cost(std::span<const double> gaps, std::optional<int> joining = {});
    /// Adds the last cost's slope in each delivery, with the index sets held.
    void addSlopes(std::span<double> slopes) const;
    /// Adds the last solution's corrective action at each consumer.
    void addAmounts(std::span<double> amounts) const;
    /// By how much the cost rises when a consumer whose gap is zero takes part.
    double costOfJoining(std::span<const double> gaps, int consumer);
    /// addSlopes() for the same gaps by the paper's forward differences.
    void addDifferences(std::span<const double> gaps, double step, std::span<double> slopes,
                        const Interrupt& interrupt);

private:
    [[nodiscard]] std::span<const int> members() const { return {members_.data(), memberCount_}; }
    double solveOnMembers();

    const CorrectionSide& side_;
    std::optional<LcpSolver> solver_;
    std::vector<double> ownGaps_;
    std::vector<int> members_;
    std::size_t memberCount_ = 0;
};

} // namespace stochtrans
