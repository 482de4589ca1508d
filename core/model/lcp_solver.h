#pragma once

#include <stochtrans/scenario.h>

#include <array>
#include <span>
#include <vector>

namespace stochtrans {

/// Eight numbers, aligned for the widest vector instructions.
struct alignas(64) Lanes {
    static constexpr int width = 8;
    std::array<double, width> values{};
};

/// A positive definite matrix and its penalties, laid out for LcpSolver. Threads can share it.
struct LcpData {
    LcpData(const Table& matrix, std::vector<double> unitPenalties);

    int size;
    int blocks;                 ///< Lanes in a column.
    std::vector<Lanes> columns; ///< Column by column, padded with zeros.
    std::vector<double> inverseDiagonal;
    std::vector<double> penalties;
};

/// Solves the complementarity problem on a subset of the consumers, with the slope of its cost. Projected
/// Gauss-Seidel guesses which amounts are positive, one factorisation confirms the guess, block pivoting
/// repairs a wrong one, and Lemke's method takes over if that goes on too long. Each thread needs its own.
class LcpSolver {
public:
    explicit LcpSolver(const LcpData& data);

    /// Returns penalties . amounts. `gaps` has an entry for every consumer; those of `members` are read.
    double solve(std::span<const int> members, std::span<const double> gaps);

    /// The consumers whose amount is positive.
    [[nodiscard]] std::span<const int> active() const { return {active_.data(), activeCount_}; }
    /// In the order of active().
    [[nodiscard]] std::span<const double> amounts() const { return {amounts_.data(), activeCount_}; }
    /// The slope of the cost in each active consumer's gap, B[A,A]^-T p[A]. It is zero for the others.
    [[nodiscard]] std::span<const double> slopes() const { return {slopes_.data(), activeCount_}; }
    /// How much of a consumer's gap the solution closes, whether or not it is a member.
    [[nodiscard]] double coverage(int consumer) const;

private:
    enum class Verdict { Right, Repaired, Inaccurate };

    bool solveByPivoting(std::span<const int> members, std::span<const double> gaps);
    void guessActive(std::span<const int> members, std::span<const double> gaps);
    void eliminate(std::size_t count, int blocks);
    void solveOnActive(std::span<const int> members, std::span<const double> gaps);
    Verdict repairGuess(std::span<const int> members, std::span<const double> gaps, bool oneAtATime);
    void fallBackOnLemke(std::span<const int> members, std::span<const double> gaps);
    [[nodiscard]] const Lanes* column(int consumer) const;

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
