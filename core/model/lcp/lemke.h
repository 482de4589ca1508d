#pragma once

#include <stochtrans/scenario.h>

#include <span>
#include <vector>

namespace stochtrans {

enum class LcpStatus { Solved, Ray, PivotLimit };

struct LcpSolution {
    LcpStatus status = LcpStatus::Solved;
    std::vector<double> amounts;
};

/// Finds y with w = B y - gaps, w >= 0, y >= 0 and w.y = 0, by Lemke's method with the lexicographic rule.
/// It always succeeds for a positive definite B.
[[nodiscard]] LcpSolution solveByLemke(const Table& matrix, std::span<const double> gaps);

} // namespace stochtrans
