#pragma once

#include <vector>

namespace stochtrans {

/// The residual at which sweeps end, as a share of the sum of the gaps, or for slopes of the costs. That is
/// far below any sampling error.
inline constexpr double residualShare = 1e-8;

/// The complementarity problem of one draw, and its solution. Each list has an entry for every consumer.
struct SingleDraw {
    explicit SingleDraw(int size) : gaps(size), amounts(size), slopes(size) {}

    std::vector<int> members;    ///< Those that take part.
    std::vector<double> gaps;    ///< Only those of the members are read.
    std::vector<double> amounts; ///< With `hasGuess`, those that are positive at first are tried first.
    std::vector<double> slopes;
    bool hasGuess = false;
};

} // namespace stochtrans
