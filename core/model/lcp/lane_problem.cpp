#include "core/model/lcp/lane_problem.h"

#include "core/model/lcp/pivoting.h"

namespace stochtrans {

LaneProblem::LaneProblem(SparseMatrix matrix, std::vector<double> unitCosts)
    : rows(std::move(matrix)), columns(rows.matrix().transposed()), costs(std::move(unitCosts)),
      isSymmetric(rows.matrix() == columns.matrix())
{
    if (suitsDenseElimination(rows.matrix()))
        dense.emplace(columns.matrix(), costs);
}

} // namespace stochtrans
