#pragma once

#include "core/model/lcp/dense_matrix.h"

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

    /// Returns penalties . amounts. `gaps` has an entry for every consumer; those of `members` are read. So
    /// has `guess`, amounts near the solution, unless it is empty.
    double solve(std::span<const int> members, std::span<const double> gaps,
                 std::span<const double> guess = {});

    /// The consumers whose amount is positive.
    [[nodiscard]] std::span<const int> active() const { return {active_.data(), activeCount_}; }
    /// In the order of active().
    [[nodiscard]] std::span<const double> amounts() const { return {amounts_.data(), activeCount_}; }
    /// The slope of the cost in each active consumer's gap, B[A,A]^-T p[A]. It is zero for the others.
    [[nodiscard]] std::span<const double> slopes() const { return {slopes_.data(), activeCount_}; }

private:
    enum class Verdict { Right, Repaired, Inaccurate };

    bool pivot(std::span<const int> members, std::span<const double> gaps, std::span<const double> guess);
    void guessActive(std::span<const int> members, std::span<const double> gaps);
    void eliminate(std::size_t count, int blocks);
    void solveOnActive(std::span<const int> members, std::span<const double> gaps);
    Verdict repairGuess(std::span<const int> members, std::span<const double> gaps, bool oneAtATime);
    void fallBackOnLemke(std::span<const int> members, std::span<const double> gaps);
    /// How much of a consumer's gap the present amounts close.
    [[nodiscard]] double coverage(int consumer) const;

    const LcpData& data_;
    std::vector<Lanes> coverage_; ///< B y
    std::vector<Lanes> system_;
    std::vector<Lanes> pivotRow_;
    std::vector<double> guess_; ///< By consumer; positive where the amount is taken to be.
    std::vector<int> active_;
    std::size_t activeCount_ = 0;
    std::vector<int> wrong_;
    std::vector<double> amounts_;
    std::vector<double> slopes_;
    std::vector<double> inversePivots_;
};

} // namespace stochtrans
