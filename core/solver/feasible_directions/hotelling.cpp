#include "core/solver/feasible_directions/hotelling.h"

#include "core/random/special_functions.h"
#include "core/support/linear_algebra.h"

#include <algorithm>
#include <cmath>

namespace stochtrans {

namespace {

/// Its pivots end where round-off begins.
PivotedCholesky factorOf(const Table& matrix, const Interrupt& interrupt)
{
    constexpr double roundOffShare = 1e-11;
    double largest = 0;
    for (int j = 0; j < matrix.rows(); ++j)
        largest = std::max(largest, matrix(j, j));
    return {matrix, roundOffShare * largest, interrupt};
}

} // namespace

// With W'W = L L', W = U L' for an orthonormal U. In that basis d has the coordinates L^-1 W'd and the
// covariance L' cov(gamma) L, so the paper's mn x mn matrix is never formed.
HotellingTest testDirection(const Projection& projection, const SlopeNoise& noise, double level,
                            const Interrupt& interrupt)
{
    const int consumerCount = noise.covariance.rows();
    std::vector<double> errors(consumerCount);
    for (int j = 0; j < consumerCount; ++j)
        errors[j] = std::sqrt(noise.covariance(j, j) / noise.meanDraws);
    const Columns projected = onClearFace(projection, errors);
    const PivotedCholesky face = factorOf(faceGram(projected, consumerCount), interrupt);
    const PivotedCholesky spread = factorOf(face.congruence(noise.covariance, interrupt), interrupt);

    HotellingTest result{.rank = spread.rank()};
    for (const double score : spread.solve(face.solve(deliveryFalls(projected, consumerCount))))
        result.distance += score * score;
    // For a covariance of the N draws themselves, this is (N - r) / r d'Q^+d.
    const double rank = std::max(result.rank, 1);
    const double freedom = std::max(noise.covarianceDraws - rank, 1.0);
    result.test = {freedom / rank * noise.meanDraws / noise.covarianceDraws * result.distance,
                   math::fisherQuantile(rank, freedom, level), result.rank};
    return result;
}

} // namespace stochtrans
