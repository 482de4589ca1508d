#pragma once

#include "core/model/lcp/dense_matrix.h"
#include "core/model/lcp/single_draw.h"

#include <vector>

namespace stochtrans {

/// Gauss-Seidel for one draw of a large, full matrix with a unit diagonal. Where such a matrix is strong, few
/// consumers act, and sweeps over all of it are mostly wasted. This copies out the rows and columns of those
/// that act or nearly do, and sweeps that small matrix, which stays in the cache. Each thread needs its own.
class WorkingSet {
public:
    explicit WorkingSet(const LcpData& data) : data_(data), coverage_(data.blocks) {}

    /// Starts from the draw's guess. Returns whether amounts and slopes were found, and confirmed by their
    /// residuals; if not, the draw holds a better guess.
    bool solve(SingleDraw& draw);

private:
    /// Returns the residual of the draw's amounts.
    double cover(const SingleDraw& draw);
    void gather(const SingleDraw& draw, double margin);
    bool sweepAmounts(SingleDraw& draw, double allowed);
    bool sweepSlopes(SingleDraw& draw);
    [[nodiscard]] const Lanes* column(std::size_t index) const { return &matrix_[index * blocks_]; }
    [[nodiscard]] int mostSweeps() const;

    const LcpData& data_;
    std::vector<int> acting_;
    std::vector<double> actions_;
    std::vector<Lanes> coverage_; ///< M amounts, for every consumer.
    std::vector<int> chosen_;
    int blocks_ = 0;
    std::vector<Lanes> matrix_; ///< Among the chosen, column by column.
    std::vector<Lanes> values_; ///< For each of the chosen: what is left of its gap, and later its slope.
};

} // namespace stochtrans
