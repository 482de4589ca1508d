#pragma once

#include "core/model/lcp/lane_problem.h"

namespace stochtrans {

/// What it costs that a consumer with no gap takes part, judged from a draw's own solution and that
/// consumer's neighbours alone. With negative links the others' actions open a gap there, which it then has
/// to close. Threads can share it.
class JoiningEstimate {
public:
    /// The problem must outlive it.
    explicit JoiningEstimate(const LaneProblem& problem);

    /// For draws that are solved, with their slopes. It is exact for a pair of consumers; beyond that it
    /// misses what comes back to the consumer over three links or more, and neighbours that start or stop
    /// acting.
    [[nodiscard]] PerLane<double> at(int consumer, const LaneDraws& draws) const;

private:
    const LaneProblem& problem_;
    SparseMatrix echoes_; ///< M[j,k] M[k,j]
};

} // namespace stochtrans
