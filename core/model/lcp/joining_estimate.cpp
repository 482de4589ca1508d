#include "core/model/lcp/joining_estimate.h"

#include "core/support/vectorized.h"

namespace stochtrans {
namespace {

/// The true echo is below 1, but its first term can pass that where links are strong.
constexpr double strongestEcho = 0.9;

SparseMatrix echoesOf(const LaneProblem& problem)
{
    std::vector<Link> echoes;
    for (int j = 0; j < problem.size(); ++j)
        for (const auto& [column, value] : problem.rows.matrix().row(j))
            echoes.push_back({j, column, value * problem.columns.matrix().at(j, column)});
    return {problem.size(), echoes};
}

} // namespace

JoiningEstimate::JoiningEstimate(const LaneProblem& problem) : problem_(problem), echoes_(echoesOf(problem))
{
}

// With A the others that act, one unit at j makes them take back the echo e = M[j,A] M[A,A]^-1 M[A,j] of it.
// Without j they would close c + e y[j] of its gap, where they now close c. If that is negative, j has to
// make it up, at the slope that it has, or would have, as one that acts.
STOCHTRANS_VECTORIZED PerLane<double> JoiningEstimate::at(int consumer, const LaneDraws& draws) const
{
    LaneRow covered{};
    LaneRow spared{};
    LaneRow echo{};
    for (const SparseMatrix::Entry& link : problem_.rows.matrix().row(consumer))
        forLanes([&](int lane) { covered[lane] += link.value * draws.amounts[link.column][lane]; });
    for (const SparseMatrix::Entry& link : problem_.columns.matrix().row(consumer))
        forLanes([&](int lane) { spared[lane] += link.value * draws.slopes[link.column][lane]; });
    for (const SparseMatrix::Entry& link : echoes_.row(consumer))
        forLanes([&, value = link.value](int lane) {
            echo[lane] += draws.amounts[link.column][lane] > 0 ? value : 0;
        });
    const double cost = problem_.costs[consumer];
    LaneRow joining;
    forLanes([&](int lane) {
        const double amount = draws.amounts[consumer][lane];
        const double taken = echo[lane] > strongestEcho ? strongestEcho : echo[lane];
        const double opened = -covered[lane] - taken * amount;
        const double slope = (cost - spared[lane]) / (1 - (amount > 0 ? 0 : taken));
        joining[lane] = (opened > 0 ? opened : 0) * slope;
    });
    return joining;
}

} // namespace stochtrans
