#pragma once

// Other solvers, each at its fastest, on the same problems.

#include <stochtrans/scenario.h>

#include <span>
#include <string>

namespace stochtrans::test {

struct PeerRun {
    std::string method;
    double seconds = unlimited;
    double answer = 0;
};

/// A separable scenario with so many quantiles a consumer; the answer is its cost. Building the model is not
/// timed.
[[nodiscard]] PeerRun solveWithClp(const Scenario& scenario, int pieces = 100);
/// Likewise, with 100 quantiles and the best pivot rule of the network simplex. All stock must be shipped.
[[nodiscard]] PeerRun solveWithLemon(const Scenario& scenario);
/// One complementarity problem for each column of `gaps`, with the fastest solver whose sum of all amounts is
/// within a millionth of `expected`. The time is that of one problem.
[[nodiscard]] PeerRun solveWithSiconos(const Table& matrix, const Table& gaps, double expected);

} // namespace stochtrans::test
