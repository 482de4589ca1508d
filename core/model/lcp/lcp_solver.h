#pragma once

#include "core/model/lcp/dense_matrix.h"
#include "core/model/lcp/single_draw.h"

#include <span>
#include <vector>

namespace stochtrans {

[[noreturn]] void throwNearlySingular();

/// Solves the complementarity problem on a subset of the consumers, with the slope of its cost. Projected
/// Gauss-Seidel guesses which amounts are positive, one factorisation confirms the guess, block pivoting
/// repairs a wrong one, and Lemke's method takes over if that goes on too long. Each thread needs its own.
class LcpSolver {
public:
    explicit LcpSolver(const LcpData& data);

    /// Finds the amounts and the slopes, to round-off.
    void solve(SingleDraw& draw);

private:
    enum class Verdict { Right, Repaired, Inaccurate };

    bool pivot(const SingleDraw& draw);
    void guessActive(std::span<const int> members, std::span<const double> gaps);
    void eliminate(std::size_t count, int blocks);
    void solveOnActive(std::span<const int> members, std::span<const double> gaps);
    Verdict repairGuess(std::span<const int> members, std::span<const double> gaps, bool oneAtATime);
    void fallBackOnLemke(std::span<const int> members, std::span<const double> gaps);
    /// How much of a consumer's gap the present amounts close.
    [[nodiscard]] double coverage(int consumer) const { return entry(coverage_.data(), consumer); }

    const LcpData& data_;
    std::vector<Lanes> coverage_; ///< B y
    std::vector<Lanes> system_;
    std::vector<Lanes> pivotRow_;
    std::vector<double> guess_; ///< By consumer; positive where the amount is taken to be.
    std::vector<int> active_;   ///< The consumers whose amount is positive.
    std::size_t activeCount_ = 0;
    std::vector<int> wrong_;
    std::vector<double> amounts_; ///< Of those, as are the next.
    std::vector<double> slopes_;  ///< B[A,A]^-T p[A]
    std::vector<double> inversePivots_;
};

} // namespace stochtrans
