#include "core/model/lcp/sweeps.h"

#include "core/model/lcp/pivoting.h"
#include "core/support/vectorized.h"

#include <algorithm>
#include <cmath>
#include <type_traits>
#include <utility>

namespace stochtrans {
namespace {

/// Sweeps in single precision end at changes of this share, shortly before round-off would stop them.
constexpr double roughShare = 3e-6;
/// Progress is first reviewed after this many sweeps, and then whenever their number has doubled. Sparse
/// pivoting costs hundreds of sweeps, and so need not be thought of as soon.
constexpr int firstDenseReview = 4;
constexpr int firstSparseReview = 16;
/// Sweeps have stopped converging if the second half of them left more than this share of the residual...
constexpr double stuckShare = 0.9;
/// ...and they are at least this many. Damped sweeps count by their share.
constexpr double fairTrial = 8;
/// What needs more damping than this converges too slowly to beat pivoting.
constexpr double leastSweepDamping = 1.0 / 64;
/// A slow start often turns into a quick end, once the positive amounts are found. So sweeps are not given up
/// before they have spent this share of what pivoting would.
constexpr double patientShare = 0.1;
/// With less work than this, reading the clock at each sweep would show.
constexpr double checkedWork = 1e5;

STOCHTRANS_VECTORIZED PerLane<double> positiveSums(std::span<const LaneRow> rows)
{
    LaneRow sums{};
    for (const LaneRow& row : rows)
        forLanes([&](int lane) { sums[lane] += row[lane] > 0 ? row[lane] : 0; });
    return sums;
}

template <typename From, typename To>
STOCHTRANS_VECTORIZED void convert(std::span<LaneRowOf<From>> from, std::span<LaneRowOf<To>> to)
{
    for (std::size_t row = 0; row < from.size(); ++row)
        forLanes([&](int lane) { to[row][lane] = static_cast<To>(from[row][lane]); });
}

template <typename Real>
STOCHTRANS_VECTORIZED double pivotingWorkOf(const LaneProblem& problem, const LaneDrawsOf<Real>& draws,
                                            LaneSet lanes)
{
    LaneRowOf<Real> counts{};
    for (const LaneRowOf<Real>& row : draws.amounts)
        forLanes([&](int lane) { counts[lane] += row[lane] > 0 ? Real(1) : Real(0); });
    double sum = 0;
    for (int lane = 0; lane < laneCount; ++lane)
        sum += lanes[lane] ? counts[lane] : 0;
    const auto count = static_cast<double>(lanes.count());
    return count * pivotingWork(problem.rows.matrix(), sum / count);
}

/// For each lane, how many times its residual is above the one allowed.
template <typename Real>
STOCHTRANS_VECTORIZED PerLane<double> excessOf(const PerLane<Real>& changes, double perChange,
                                               const PerLane<double>& sizes)
{
    LaneRow excess;
    forLanes([&](int lane) {
        const double ratio = perChange * changes[lane] / sizes[lane];
        excess[lane] = ratio >= 0 ? ratio : unlimited; // Sweeps that diverge end in no number at all.
    });
    return excess;
}

} // namespace

LaneSet Sweeps::solve(const LaneDraws& draws, const Interrupt& interrupt)
{
    constexpr double leastSize = 1e-300;
    damping_ = 1;
    PerLane<double> sizes = positiveSums(draws.gaps);
    forLanes([&](int lane) { sizes[lane] += leastSize; });
    const LaneSet open = find({Goal::Amounts, LaneSet().set(), sizes, interrupt}, draws);
    if (draws.slopes.empty() || open.all())
        return open;
    double size = leastSize;
    for (const double cost : problem_.costs)
        size += std::abs(cost);
    sizes.fill(size);
    return open | find({Goal::Slopes, ~open, sizes, interrupt}, draws);
}

// A full matrix gets most of its sweeps in single precision. The last ones, which confirm it, are never
// rough.
LaneSet Sweeps::find(const Task& task, const LaneDraws& draws)
{
    const bool isAmounts = task.goal == Goal::Amounts;
    const std::span<LaneRow> values = isAmounts ? draws.amounts : draws.slopes;
    if (!problem_.rows.isFull()) {
        std::ranges::fill(values, LaneRow{});
        return settle(task, draws);
    }
    const std::size_t size = values.size();
    rough_.resize(3 * size);
    const std::span all(rough_);
    const LaneDrawsOf<float> rough{all.first(size), all.subspan(size, size), all.last(draws.slopes.size())};
    const std::span<LaneRowOf<float>> roughValues = isAmounts ? rough.amounts : rough.slopes;
    convert(isAmounts ? draws.gaps : draws.amounts, isAmounts ? rough.gaps : rough.amounts);
    std::ranges::fill(roughValues, LaneRowOf<float>{});
    const LaneSet open = settle(task, rough);
    convert(roughValues, values);
    const LaneSet near = task.lanes & ~open;
    return near.none() ? open : open | settle({task.goal, near, task.sizes, task.interrupt}, draws);
}

template <typename Real>
LaneSet Sweeps::settle(const Task& task, const LaneDrawsOf<Real>& draws)
{
    constexpr bool isRough = std::is_same_v<Real, float>;
    const bool isAmounts = task.goal == Goal::Amounts;
    const SweepMatrix& matrix = isAmounts ? problem_.rows : problem_.columns;
    const double perChange = isRough ? 1 / (damping_ * roughShare)
                                     : (matrix.residualPerChange() + 1 / damping_ - 1) / residualShare;
    // Pivoting gives the slopes for nothing, where sweeps would have to be done all over again.
    const double sweepWork = (isAmounts && !draws.slopes.empty() ? 2 : 1) * matrix.work();
    const int firstReview = problem_.dense ? firstDenseReview : firstSparseReview;
    double earlier = unlimited;
    for (int done = 1, review = firstReview / 2;; ++done) {
        if (sweepWork > checkedWork)
            task.interrupt.check();
        const PerLane<double> excess =
            excessOf(isAmounts ? matrix.sweepAmounts(draws, damping_)
                               : matrix.sweepSlopes(draws, problem_.costs, damping_),
                     perChange, task.sizes);
        int first = 0;
        while (first < laneCount && (excess[first] <= 1 || !task.lanes[first]))
            ++first;
        if (first == laneCount)
            return {};
        if (done < review)
            continue;
        review *= 2;
        LaneSet open;
        double worst = 1;
        for (int lane = first; lane < laneCount; ++lane)
            if (excess[lane] > 1 && task.lanes[lane]) {
                open[lane] = true;
                worst = std::max(worst, excess[lane]);
            }
        const double shrinking = worst / std::exchange(earlier, worst);
        if (done < firstReview)
            continue;
        const double affordable = pivotingWorkOf(problem_, draws, open) / sweepWork;
        const double needed = shrinking < 1 ? done * std::log(worst) / -std::log(shrinking) / 2 : unlimited;
        if (!(shrinking < stuckShare) && done * damping_ >= fairTrial && !problem_.isSymmetric &&
            damping_ > leastSweepDamping && 4 * done < affordable) {
            damping_ /= 2;
            std::ranges::fill(isAmounts ? draws.amounts : draws.slopes, LaneRowOf<Real>{});
            return settle(task, draws);
        }
        if (needed > affordable && done >= patientShare * affordable)
            return open;
    }
}

} // namespace stochtrans
