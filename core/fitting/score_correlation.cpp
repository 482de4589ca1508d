#include "core/fitting/score_correlation.h"

#include "core/random/family.h"
#include "core/random/moments.h"
#include "core/random/special_functions.h"
#include "core/support/linear_algebra.h"
#include "core/support/parallel.h"

#include <algorithm>
#include <cmath>

namespace stochtrans {
namespace {

/// Over the periods in which both have a record.
double correlationOf(std::span<const double> a, std::span<const double> b)
{
    Moments first;
    Moments second;
    Moments sum;
    for (std::size_t period = 0; period < std::min(a.size(), b.size()); ++period)
        if (!std::isnan(a[period] + b[period])) {
            first.add(a[period]);
            second.add(b[period]);
            sum.add(a[period] + b[period]);
        }
    const double scale = 2 * std::sqrt(first.variance() * second.variance());
    return sum.count() < 3 || scale == 0
               ? 0
               : std::clamp((sum.variance() - first.variance() - second.variance()) / scale, -1.0, 1.0);
}

} // namespace

std::vector<double> normalScores(std::span<const double> records, std::span<const double> sorted)
{
    std::vector<double> scores;
    for (const double record : records) {
        const auto [first, last] =
            std::equal_range(sorted.begin(), sorted.end(), std::isnan(record) ? 0 : record);
        const double rank = static_cast<double>((first - sorted.begin()) + (last - sorted.begin()) + 1) / 2;
        scores.push_back(std::isnan(record)
                             ? missing
                             : math::normalQuantile(rank / static_cast<double>(sorted.size() + 1)));
    }
    return scores;
}

Table estimateCorrelation(const std::vector<std::vector<double>>& scores, const Interrupt& interrupt)
{
    Table matrix = identityMatrix(static_cast<int>(scores.size()));
    forEachIndex(0, matrix.rows(), [&](int a) {
        interrupt.check();
        for (int b = 0; b < a; ++b)
            matrix(a, b) = matrix(b, a) = correlationOf(scores[a], scores[b]);
    });
    return isPositiveSemidefinite(matrix) ? matrix : nearestCorrelation(matrix, interrupt);
}

} // namespace stochtrans
