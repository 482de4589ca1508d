#pragma once

// The second stage: once demand is known, what does it cost to correct the gaps? The short consumers and the
// oversupplied ones each solve a linear complementarity problem (the paper's equations 7 to 9). How that is
// done depends on the matrix, and stays behind this interface.

#include "core/model/correction_side.h"
#include "core/project/field_types.h"

#include <memory>
#include <span>

namespace stochtrans {

[[nodiscard]] const TableField& correctionField(Side side);

/// What a batch of draws is asked for, beside its costs.
struct CorrectionRequest {
    bool slopes = false;
    bool amounts = false;
    bool jumps = false; ///< Only with slopes.
    /// The step of the paper's forward differences; none for exact slopes.
    std::optional<double> differenceStep = {};
};

/// The corrections of a batch.
struct Corrections : SharedCorrections {
    SideCorrections shortage;
    SideCorrections surplus;

    [[nodiscard]] const SideCorrections& of(Side side) const
    {
        return side == Side::Shortage ? shortage : surplus;
    }
    [[nodiscard]] double cost(int draw) const { return shortage.costs[draw] + surplus.costs[draw]; }
};

/// Threads can share it.
class SecondStage {
public:
    explicit SecondStage(const Scenario& valid);

    /// Whether each consumer corrects this kind of gap alone, which gives its expected cost a closed form.
    [[nodiscard]] bool isSeparable(Side side) const
    {
        return (side == Side::Shortage ? shortage_ : surplus_)->isSeparable();
    }
    [[nodiscard]] bool isSeparable() const { return shortage_->isSeparable() && surplus_->isSeparable(); }
    /// Whether the cost can jump where a demand crosses its delivery.
    [[nodiscard]] bool jumps() const { return shortage_->jumps() || surplus_->jumps(); }
    /// The time to correct one draw, in units of the time to draw one demand.
    [[nodiscard]] double workPerDraw() const;

private:
    friend class Corrector;

    std::unique_ptr<const CorrectionSide> shortage_;
    std::unique_ptr<const CorrectionSide> surplus_;
};

/// One thread's means to solve the second stage, which must outlive it.
class Corrector {
public:
    explicit Corrector(const SecondStage& stage);

    /// Corrects the first `count` columns of `gaps`, which is demand less delivery. The result holds until
    /// the next call. Throws Interrupted.
    Corrections& correct(const Table& gaps, int count, const CorrectionRequest& request,
                         const Interrupt& interrupt);
    /// The exact jump of each of the first draws, at the consumer given for it: the cost with that consumer's
    /// demand just below its delivery, less the cost with it just above. It overwrites those gaps, and leaves
    /// the result of correct() alone.
    [[nodiscard]] std::vector<double> exactJumps(Table& gaps, std::span<const int> consumers,
                                                 const Interrupt& interrupt);

private:
    /// Zeros if the table is wanted, and else an empty one.
    void prepare(Table& table, bool isWanted, const Table& gaps);

    std::unique_ptr<SideSolver> shortage_;
    std::unique_ptr<SideSolver> surplus_;
    Corrections corrections_;
    std::vector<Table> spareTables_;
    const SecondStage& stage_;
};

} // namespace stochtrans
