#pragma once

#include "core/model/lcp/dense_matrix.h"
#include "core/model/lcp/pivoting.h"
#include "core/model/lcp/sweep_matrix.h"

#include <optional>
#include <vector>

namespace stochtrans {

/// A positive definite matrix with a unit diagonal, and the cost of each unit of amount. Threads can share
/// it.
struct LaneProblem {
    LaneProblem(SparseMatrix matrix, std::vector<double> unitCosts)
        : rows(std::move(matrix)), columns(rows.matrix().transposed()), costs(std::move(unitCosts)),
          isSymmetric(rows.matrix() == columns.matrix())
    {
        if (suitsDenseElimination(rows.matrix()))
            dense.emplace(columns.matrix(), costs);
    }

    [[nodiscard]] int size() const { return rows.matrix().size(); }

    SweepMatrix rows;
    SweepMatrix columns;
    std::vector<double> costs;
    bool isSymmetric;
    std::optional<LcpData> dense; ///< Where pivoting is best done on a full matrix.
};

} // namespace stochtrans
