#pragma once

// A full matrix for solving one draw at a time, with the vector lanes running down its columns.

#include "core/support/sparse_matrix.h"

#include <array>
#include <span>
#include <vector>

namespace stochtrans {

/// Eight numbers, aligned for the widest vector instructions.
struct alignas(64) Lanes {
    static constexpr int width = 8;
    std::array<double, width> values{};
};

[[nodiscard]] inline int blocksFor(int count)
{
    return (count + Lanes::width - 1) / Lanes::width;
}

// Blocks have no padding, so a row of them can be indexed as one list of numbers.
static_assert(sizeof(Lanes) == Lanes::width * sizeof(double));

[[nodiscard]] inline double& entry(Lanes* lanes, std::size_t index)
{
    return reinterpret_cast<double*>(lanes)[index];
}

[[nodiscard]] inline double entry(const Lanes* lanes, std::size_t index)
{
    return reinterpret_cast<const double*>(lanes)[index];
}

void addMultiple(Lanes* __restrict target, const Lanes* __restrict source, double multiple, auto blocks)
{
    for (int block = 0; block < blocks; ++block) {
#pragma omp simd
        for (int lane = 0; lane < Lanes::width; ++lane)
            target[block].values[lane] += multiple * source[block].values[lane];
    }
}

/// A positive definite matrix and its penalties. Threads can share it.
struct LcpData {
    LcpData(const SparseMatrix& transposed, std::vector<double> unitPenalties);

    [[nodiscard]] const Lanes* column(int consumer) const
    {
        return &columns[static_cast<std::size_t>(consumer) * blocks];
    }

    /// Sets `coverage` to the sum of these consumers' columns, each times its amount.
    void cover(std::span<const int> consumers, std::span<const double> amounts, Lanes* coverage) const;

    int size;
    int blocks;                 ///< Lanes in a column.
    std::vector<Lanes> columns; ///< Column by column, padded with zeros.
    std::vector<double> inverseDiagonal;
    std::vector<double> penalties;
};

} // namespace stochtrans
