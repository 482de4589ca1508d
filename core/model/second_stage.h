#pragma once

// The second stage: once demand is known, what does it cost to deal with the gaps? Sampling, and through it
// both methods and the analyses, ask this interface. The paper's correction is one kind of it.

#include "core/support/interrupt.h"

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

/// One thread's means to solve a second stage, which must outlive it.
class Corrector {
public:
    virtual ~Corrector() = default;
    /// Corrects the first `count` columns of `gaps`, which is demand less delivery. The result holds until
    /// the next call. Throws Interrupted.
    virtual Corrections& correct(const Table& gaps, int count, const CorrectionRequest& request,
                                 const Interrupt& interrupt) = 0;
    /// The exact jump of each of the first draws, at the consumer given for it: the cost with that consumer's
    /// demand just below its delivery, less the cost with it just above. It overwrites those gaps, and leaves
    /// the result of correct() alone. Only a stage that jumps is asked.
    [[nodiscard]] virtual std::vector<double> exactJumps(Table& gaps, std::span<const int> consumers,
                                                         const Interrupt& interrupt) = 0;
};

/// Threads can share it.
class SecondStage {
public:
    virtual ~SecondStage() = default;
    /// Whether each consumer corrects this kind of gap alone, which gives its expected cost a closed form.
    [[nodiscard]] virtual bool isSeparable(Side side) const = 0;
    /// Whether the cost can jump where a demand crosses its delivery.
    [[nodiscard]] virtual bool jumps() const = 0;
    /// The time to correct one draw, in units of the time to draw one demand.
    [[nodiscard]] virtual double workPerDraw() const = 0;
    [[nodiscard]] virtual std::unique_ptr<Corrector> makeCorrector() const = 0;
};

} // namespace stochtrans
