#pragma once

#include <array>
#include <bitset>
#include <limits>
#include <span>

namespace stochtrans {

/// Draws that are solved side by side. The number is the same on every processor, and so are the results.
inline constexpr int laneCount = 32;
using LaneSet = std::bitset<laneCount>;

/// One figure for each of those draws.
template <typename Real>
using PerLane = std::array<Real, laneCount>;

/// The same, aligned for the widest vector instructions. No function returns it, as GCC may fail to align the
/// caller's temporary.
template <typename Real>
struct alignas(64) LaneRowOf : PerLane<Real> {
};
using LaneRow = LaneRowOf<double>;

/// The draws of one problem, with a row for each consumer.
template <typename Real>
struct LaneDrawsOf {
    std::span<LaneRowOf<Real>> gaps; ///< Positive, or takesNoPart.
    std::span<LaneRowOf<Real>> amounts;
    std::span<LaneRowOf<Real>> slopes; ///< Empty if they are not wanted.
};
using LaneDraws = LaneDrawsOf<double>;

/// The gap of a consumer that takes no part in a draw.
inline constexpr double takesNoPart = -std::numeric_limits<double>::infinity();

/// A loop over the lanes that becomes a few vector instructions.
template <typename Work>
void forLanes(Work work)
{
#pragma omp simd
    for (int lane = 0; lane < laneCount; ++lane)
        work(lane);
}

} // namespace stochtrans
