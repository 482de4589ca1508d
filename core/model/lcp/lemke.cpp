#include "core/model/lcp/lemke.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <optional>
#include <utility>

namespace stochtrans {
namespace {

constexpr double roundOff = 1e-12;

/// The system w - B y - y0 = -gaps. Its columns are the right-hand side, w, y and the artificial y0, so the
/// first size + 1 entries of a row are what the lexicographic rule compares.
class Tableau {
public:
    Tableau(const Table& matrix, std::span<const double> gaps)
        : size_(matrix.rows()), entries_(size_, 2 * size_ + 2), basis_(size_), scale_(size_)
    {
        // A unit diagonal and gaps of at most one let a single tolerance serve all units.
        for (int i = 0; i < size_; ++i) {
            scale_[i] = matrix(i, i) > 0 ? 1 / std::sqrt(matrix(i, i)) : 1;
            largestGap_ = std::max(largestGap_, std::abs(gaps[i]) * scale_[i]);
        }
        for (int i = 0; i < size_; ++i) {
            entries_(i, 0) = -gaps[i] * scale_[i] / largestGap_;
            entries_(i, 1 + i) = 1;
            for (int j = 0; j < size_; ++j)
                entries_(i, 1 + size_ + j) = -matrix(i, j) * scale_[i] * scale_[j];
            entries_(i, artificial()) = -1;
        }
        std::iota(basis_.begin(), basis_.end(), 1);
    }

    [[nodiscard]] int artificial() const { return 2 * size_ + 1; }
    [[nodiscard]] int complement(int column) const
    {
        return column > size_ ? column - size_ : column + size_;
    }

    /// The row that blocks the column first; none on a ray.
    [[nodiscard]] std::optional<int> blockingRow(int column) const
    {
        const double sign = column == artificial() ? -1 : 1;
        std::optional<int> best;
        for (int row = 0; row < size_; ++row)
            if (sign * entries_(row, column) > roundOff && (!best || precedes(row, *best, column)))
                best = row;
        return best;
    }

    /// Returns the column that left the basis.
    int pivot(int pivotRow, int column)
    {
        const std::span<double> source = entries_.row(pivotRow);
        const double divisor = source[column];
        for (double& entry : source)
            entry /= divisor;
        for (int row = 0; row < size_; ++row) {
            const std::span<double> target = entries_.row(row);
            const double multiple = target[column];
            if (row != pivotRow && multiple != 0)
                for (std::size_t k = 0; k < target.size(); ++k)
                    target[k] -= multiple * source[k];
        }
        return std::exchange(basis_[pivotRow], column);
    }

    [[nodiscard]] std::vector<double> amounts() const
    {
        std::vector<double> y(size_);
        for (int row = 0; row < size_; ++row)
            if (const int j = basis_[row] - size_ - 1; j >= 0 && j < size_)
                y[j] = std::max(0.0, entries_(row, 0)) * scale_[j] * largestGap_;
        return y;
    }

private:
    [[nodiscard]] bool precedes(int row, int rival, int column) const
    {
        for (int k = 0; k <= size_; ++k) {
            const double own = entries_(row, k) / std::abs(entries_(row, column));
            const double other = entries_(rival, k) / std::abs(entries_(rival, column));
            if (std::abs(own - other) > roundOff * (1 + std::abs(own)))
                return own < other;
            if (basis_[row] == artificial() || basis_[rival] == artificial())
                return basis_[row] == artificial();
        }
        return false;
    }

    int size_;
    Table entries_;
    std::vector<int> basis_;
    std::vector<double> scale_;
    double largestGap_ = 0;
};

} // namespace

LcpSolution solveByLemke(const Table& matrix, std::span<const double> gaps)
{
    if (std::ranges::all_of(gaps, [](double gap) { return gap <= 0; }))
        return {LcpStatus::Solved, std::vector<double>(gaps.size())};
    Tableau tableau(matrix, gaps);
    int entering = tableau.artificial();
    for (int pivots = 0; pivots < 1000 + 50 * matrix.rows(); ++pivots) {
        const auto row = tableau.blockingRow(entering);
        if (!row)
            return {LcpStatus::Ray, tableau.amounts()};
        const int leaving = tableau.pivot(*row, entering);
        if (leaving == tableau.artificial())
            return {LcpStatus::Solved, tableau.amounts()};
        entering = tableau.complement(leaving);
    }
    return {LcpStatus::PivotLimit, tableau.amounts()};
}

} // namespace stochtrans
