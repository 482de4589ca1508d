#include "core/solver/feasible_directions/hotelling.h"

#include "core/random/special_functions.h"
#include "core/support/linear_algebra.h"

#include <algorithm>
#include <cmath>

namespace stochtrans {
namespace {

/// On the current face d = constant + W gamma. This is W'W, which is only consumers by consumers.
Table faceGram(const Projection& projection, int consumerCount)
{
    Table gram(consumerCount, consumerCount);
    std::vector<Column> free;
    for (const std::vector<Column>& columns : projection.suppliers) {
        free.clear();
        std::ranges::copy_if(columns, std::back_inserter(free), &Column::isFree);
        for (const Column& a : free) {
            gram(a.consumer, a.consumer) += a.yield * a.yield;
            for (const Column& b : free)
                gram(a.consumer, b.consumer) -= a.yield * b.yield / static_cast<double>(free.size());
        }
    }
    return gram;
}

double largestDiagonal(const Table& matrix)
{
    double largest = 0;
    for (int j = 0; j < matrix.rows(); ++j)
        largest = std::max(largest, matrix(j, j));
    return largest;
}

} // namespace

// With W'W = L L', W = U L' for an orthonormal U. In that basis d has the coordinates L^-1 W'd and the
// covariance L' cov(gamma) L, so the paper's mn x mn matrix is never formed.
HotellingTest testDirection(const Projection& projection, const SlopeSample& sample, double level,
                            const Interrupt& interrupt)
{
    const int consumerCount = sample.covariance.rows();
    const Table gram = faceGram(projection, consumerCount);
    const PivotedCholesky face(gram, 1e-11 * largestDiagonal(gram), interrupt);
    const std::vector<double> coordinates =
        face.solve(projection.deliveryChange(consumerCount, 1)).coordinates;

    double largestSquare = 0;
    for (int j = 0; j < consumerCount; ++j)
        largestSquare = std::max(
            largestSquare, (sample.covariance(j, j) + std::pow(sample.slope(j).mean(), 2)) * gram(j, j));
    const PivotedCholesky noise(face.congruence(sample.covariance, interrupt), 1e-11 * largestSquare,
                                interrupt);
    const auto [scores, residual] = noise.solve(coordinates);

    HotellingTest result{.rank = noise.rank(), .noiseFree = residual};
    for (const double score : scores)
        result.distance += score * score;
    const double rank = std::max(result.rank, 1);
    const double freedom = std::max(static_cast<double>(sample.cost.count()) - rank, 1.0);
    result.test = {freedom / rank * result.distance, math::fisherQuantile(rank, freedom, level), result.rank};
    return result;
}

} // namespace stochtrans
