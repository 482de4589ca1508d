#include "core/model/lcp/sweep_matrix.h"

#include "core/support/vectorized.h"

#include <algorithm>
#include <cmath>

namespace stochtrans {
namespace {

// Cycles for all lanes, as measured with AVX-512. Only their ratios to the work of pivoting matter.
constexpr double rowWork = 0.75 * laneCount;
constexpr double sparseEntryWork = laneCount / 8.0;
constexpr double packedEntryWork = laneCount / 16.0;

/// A full matrix is swept this many rows at a time, which share each value that is loaded.
constexpr int blockRows = 4;

template <typename Real>
void addProduct(LaneRowOf<Real>& sum, Real weight, const LaneRowOf<Real>& values)
{
    forLanes([&](int lane) { sum[lane] += weight * values[lane]; });
}

/// One sweep. `move` takes a row, a lane, the present value and the sum over the other columns, and gives the
/// new value.
template <typename Real, typename Move>
class Sweep {
public:
    Sweep(std::span<LaneRowOf<Real>> values, Move move) : values_(values), move_(move) {}

    PerLane<Real> over(const SparseMatrix& matrix)
    {
        for (int row = 0; row < matrix.size(); ++row) {
            LaneRowOf<Real> others{};
            for (const auto& [column, value] : matrix.row(row))
                addProduct(others, value, values_[column]);
            update(row, others);
        }
        return changes_;
    }

    PerLane<Real> over(const std::vector<Real>& packed)
    {
        const auto size = static_cast<int>(values_.size());
        const Real* weights = packed.data();
        for (int first = 0; first < size; first += blockRows) {
            std::array<LaneRowOf<Real>, blockRows> others{};
            for (int column = 0; column < size; ++column, weights += blockRows) {
#pragma GCC unroll 4
                for (int k = 0; k < blockRows; ++k)
                    addProduct(others[k], weights[k], values_[column]);
            }
#pragma GCC unroll 4
            for (int k = 0; k < blockRows; ++k, weights += blockRows) {
                if (first + k == size)
                    break;
                update(first + k, others[k]);
#pragma GCC unroll 4
                for (int later = k + 1; later < blockRows; ++later)
                    addProduct(others[later], weights[later], values_[first + k]);
            }
        }
        return changes_;
    }

private:
    void update(int row, const LaneRowOf<Real>& others)
    {
        LaneRowOf<Real>& own = values_[row];
        forLanes([&](int lane) {
            const Real moved = move_(row, lane, own[lane], others[lane]);
            changes_[lane] += std::abs(moved - own[lane]);
            own[lane] = moved;
        });
    }

    std::span<LaneRowOf<Real>> values_;
    Move move_;
    LaneRowOf<Real> changes_{};
};

template <typename Real>
auto amountSweep(const LaneDrawsOf<Real>& draws, Real damping)
{
    return Sweep(draws.amounts, [gaps = draws.gaps, damping](int row, int lane, Real amount, Real covered) {
        const Real moved = damping * (gaps[row][lane] - covered) + (1 - damping) * amount;
        return moved < 0 ? 0 : moved;
    });
}

template <typename Real>
auto slopeSweep(const LaneDrawsOf<Real>& draws, std::span<const double> costs, Real damping)
{
    return Sweep(
        draws.slopes, [amounts = draws.amounts, costs, damping](int row, int lane, Real slope, Real spared) {
            const Real moved = damping * (static_cast<Real>(costs[row]) - spared) + (1 - damping) * slope;
            return amounts[row][lane] > 0 ? moved : 0;
        });
}

} // namespace

SweepMatrix::SweepMatrix(SparseMatrix matrix) : matrix_(std::move(matrix))
{
    // A row was exact when it was swept, and only the changes of later rows have disturbed it.
    std::vector<double> disturbances(matrix_.size());
    for (int row = 0; row < matrix_.size(); ++row)
        for (const auto& [column, value] : matrix_.row(row))
            if (column > row)
                residualPerChange_ = std::max(residualPerChange_, disturbances[column] += std::abs(value));
    if (matrix_.size() >= 2 * blockRows &&
        packedEntryWork * std::pow(matrix_.size(), 2) <
            sparseEntryWork * static_cast<double>(matrix_.entries().size()))
        pack();
}

void SweepMatrix::pack()
{
    const int size = matrix_.size();
    const std::size_t blockLength = static_cast<std::size_t>(size + blockRows) * blockRows;
    packed_.resize((size + blockRows - 1) / blockRows * blockLength);
    for (int row = 0; row < size; ++row) {
        const int first = row / blockRows * blockRows;
        for (const auto& [column, value] : matrix_.row(row)) {
            const int slot = first <= column && column < row ? size + column - first : column;
            packed_[row / blockRows * blockLength + slot * blockRows + row - first] = value;
        }
    }
    roughlyPacked_.resize(packed_.size());
    // A smaller weight counts for nothing, and its products would slow the arithmetic down.
    std::ranges::transform(packed_, roughlyPacked_.begin(), [](double weight) {
        return std::abs(weight) < 1e-15 ? 0 : static_cast<float>(std::clamp(weight, -1e30, 1e30));
    });
}

double SweepMatrix::work() const
{
    const double size = matrix_.size();
    return rowWork * size + (isFull() ? packedEntryWork * size * size
                                      : sparseEntryWork * static_cast<double>(matrix_.entries().size()));
}

STOCHTRANS_VECTORIZED PerLane<double> SweepMatrix::sweepAmounts(const LaneDraws& draws, double damping) const
{
    return isFull() ? amountSweep(draws, damping).over(packed_) : amountSweep(draws, damping).over(matrix_);
}

STOCHTRANS_VECTORIZED PerLane<double>
SweepMatrix::sweepSlopes(const LaneDraws& draws, std::span<const double> costs, double damping) const
{
    return isFull() ? slopeSweep(draws, costs, damping).over(packed_)
                    : slopeSweep(draws, costs, damping).over(matrix_);
}

STOCHTRANS_VECTORIZED PerLane<float> SweepMatrix::sweepAmounts(const LaneDrawsOf<float>& draws,
                                                               double damping) const
{
    return amountSweep(draws, static_cast<float>(damping)).over(roughlyPacked_);
}

STOCHTRANS_VECTORIZED PerLane<float>
SweepMatrix::sweepSlopes(const LaneDrawsOf<float>& draws, std::span<const double> costs, double damping) const
{
    return slopeSweep(draws, costs, static_cast<float>(damping)).over(roughlyPacked_);
}

} // namespace stochtrans
