#pragma once

#include "core/sampling/simulation.h"

#include <array>
#include <span>
#include <vector>

namespace stochtrans {

/// With a negative link the cost jumps where a consumer's demand crosses its delivery. The slope then gains
/// density(delivery) * (cost just below - cost just above), given the other demands.
///
/// An exact jump takes two more solutions of a draw, which only a small network can afford for every
/// consumer. In a larger one each consumer gets the local estimate that comes with the draw's own solution.
/// One consumer a draw also gets the exact jump, and its difference, weighted up, keeps the mean unbiased.
class JumpTerm {
public:
    /// The sampling and the deliveries must outlive it.
    JumpTerm(const Model& model, const Sampling& sampling, std::span<const double> delivered);

    /// Whether add() needs the local estimates in its corrections.
    [[nodiscard]] bool isLocal() const { return isLocal_; }
    /// To the slopes of the batch's present corrections.
    void add(Batch& batch, Corrections& corrections) const;

private:
    [[nodiscard]] double blurOf(int consumer) const
    {
        return sampling_.blur.empty() ? 0 : sampling_.blur[consumer];
    }
    /// For each draw, the consumer that gets the exact jump, and the chance that it had.
    struct Visits {
        std::array<int, batchSize> consumers;
        BatchRow chances;
    };

    [[nodiscard]] Visits chooseVisits(const Batch& batch, const Table& estimates) const;
    /// For each draw, the density of a zero gap at the consumer.
    [[nodiscard]] BatchRow crossingDensity(const Batch& batch, const BatchRow& scoreSums, int consumer) const;
    void addLocal(Batch& batch, const BatchRow& scoreSums, Corrections& corrections) const;
    /// For each draw, the jump at the consumer given for it.
    [[nodiscard]] std::vector<double> exactJumps(Batch& batch, std::span<const int> consumers) const;

    const Sampling& sampling_;
    std::span<const double> delivered_;
    bool isLocal_;
    const ScoreDensity* scoreDensity_ = nullptr; ///< Null if the cost does not jump.
    std::vector<double> densities_;
    std::vector<double> importances_; ///< Roughly those densities, also under a blur.
    std::vector<double> scores_;
    /// Whether the other demands are drawn again, given a zero gap here, rather than the draw being weighted.
    std::vector<bool> redrawsOthers_;
};

} // namespace stochtrans
