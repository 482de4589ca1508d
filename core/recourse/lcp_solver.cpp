#include "core/recourse/lcp_solver.h"

#include "core/recourse/lemke.h"
#include "core/support/vectorized.h"

#include <stochtrans/validation.h>

#include <algorithm>
#include <cmath>

namespace stochtrans {
namespace {

int blocksFor(int count)
{
    return (count + Lanes::width - 1) / Lanes::width;
}

template <typename LanesPointer>
auto& entry(LanesPointer lanes, std::size_t index)
{
    return lanes[index / Lanes::width].values[index % Lanes::width];
}

void addMultiple(Lanes* __restrict target, const Lanes* __restrict source, double multiple, int first,
                 int end)
{
    for (int block = first; block < end; ++block) {
#pragma omp simd
        for (int lane = 0; lane < Lanes::width; ++lane)
            target[block].values[lane] += multiple * source[block].values[lane];
    }
}

} // namespace

LcpData::LcpData(const Table& matrix, std::vector<double> unitPenalties)
    : size(matrix.rows()), blocks(blocksFor(size)), columns(static_cast<std::size_t>(size) * blocks),
      penalties(std::move(unitPenalties))
{
    for (int j = 0; j < size; ++j) {
        inverseDiagonal.push_back(1 / matrix(j, j));
        for (int i = 0; i < size; ++i)
            entry(&columns[static_cast<std::size_t>(j) * blocks], i) = matrix(i, j);
    }
}

LcpSolver::LcpSolver(const LcpData& data)
    : data_(data), coverage_(data.blocks), pivotRow_(data.blocks + 1), guess_(data.size),
      active_(data.size + 1), amounts_(data.size), slopes_(data.size), inversePivots_(data.size)
{
}

double LcpSolver::coverage(int consumer) const
{
    return entry(coverage_.data(), consumer);
}

void LcpSolver::addColumn(int consumer, double multiple)
{
    addMultiple(coverage_.data(), &data_.columns[static_cast<std::size_t>(consumer) * data_.blocks], multiple,
                0, data_.blocks);
}

void LcpSolver::guessActive(std::span<const int> members, std::span<const double> gaps)
{
    const int sweeps = members.size() < 4 ? 1 : members.size() < 24 ? 3 : 5;
    std::ranges::fill(coverage_, Lanes{});
    for (const int j : members)
        guess_[j] = 0;
    for (int sweep = 0; sweep < sweeps; ++sweep)
        for (const int j : members) {
            const double change = std::max(-guess_[j], (gaps[j] - coverage(j)) * data_.inverseDiagonal[j]);
            guess_[j] += change;
            addColumn(j, change);
        }
}

// Eliminates in B[A,A]' bordered by the penalties on the right and the gaps below, so that one pass serves
// both B y = gaps and B' slopes = penalties. A positive definite matrix needs no row exchanges.
void LcpSolver::solveOnActive(std::span<const int> members, std::span<const double> gaps)
{
    std::size_t count = 0;
    for (const int j : members) {
        active_[count] = j;
        count += guess_[j] > 0 ? 1 : 0;
    }
    activeCount_ = count;
    const int blocks = blocksFor(static_cast<int>(count) + 1);
    if (system_.size() < (count + 1) * blocks)
        system_.resize((count + 1) * blocks);
    const auto row = [base = system_.data(), blocks](std::size_t index) { return base + index * blocks; };

    for (std::size_t a = 0; a < count; ++a) {
        const Lanes* column = &data_.columns[static_cast<std::size_t>(active_[a]) * data_.blocks];
        row(a)[blocks - 1] = {};
        for (std::size_t b = 0; b < count; ++b)
            entry(row(a), b) = entry(column, active_[b]);
        entry(row(a), count) = data_.penalties[active_[a]];
    }
    row(count)[blocks - 1] = {};
    for (std::size_t b = 0; b < count; ++b)
        entry(row(count), b) = gaps[active_[b]];

    for (std::size_t p = 0; p < count; ++p) {
        const double inverse = inversePivots_[p] = 1 / entry(row(p), p);
        const int first = static_cast<int>(p / Lanes::width);
        const int done = static_cast<int>(p % Lanes::width);
        std::copy(row(p) + first + 1, row(p) + blocks, pivotRow_.begin() + first + 1);
        // Zeros up to the pivot let whole vectors be updated without touching the finished columns.
#pragma omp simd
        for (int lane = 0; lane < Lanes::width; ++lane)
            pivotRow_[first].values[lane] = row(p)[first].values[lane] * (lane > done ? 1.0 : 0.0);
        for (std::size_t r = p + 1; r <= count; ++r)
            addMultiple(row(r), pivotRow_.data(), -entry(row(r), p) * inverse, first, blocks);
    }

    for (std::size_t p = count; p-- > 0;) {
        double amount = entry(row(count), p);
        double slope = entry(row(p), count);
        for (std::size_t k = count - 1; k > p; --k) {
            amount -= amounts_[k] * entry(row(k), p);
            slope -= slopes_[k] * entry(row(p), k);
        }
        amounts_[p] = amount * inversePivots_[p];
        slopes_[p] = slope * inversePivots_[p];
    }
    std::ranges::fill(coverage_, Lanes{});
    for (std::size_t a = 0; a < count; ++a)
        addColumn(active_[a], amounts_[a]);
}

LcpSolver::Verdict LcpSolver::repairGuess(std::span<const int> members, std::span<const double> gaps,
                                          bool oneAtATime)
{
    double largestGap = 0;
    for (const int j : members)
        largestGap = std::max(largestGap, gaps[j]);
    const double roundOff = 1e-12 * largestGap;
    Verdict verdict = Verdict::Right;
    std::size_t next = 0;
    for (const int j : members) {
        const bool isActive = guess_[j] > 0;
        const double slack = coverage(j) - gaps[j];
        if (isActive && !(std::abs(slack) <= 1e4 * roundOff))
            return Verdict::Inaccurate;
        if (isActive ? amounts_[next++] < -roundOff * data_.inverseDiagonal[j] : slack < -roundOff) {
            guess_[j] = isActive ? 0 : 1;
            verdict = Verdict::Repaired;
            if (oneAtATime)
                break;
        }
    }
    return verdict;
}

STOCHTRANS_VECTORIZED bool LcpSolver::solveByPivoting(std::span<const int> members,
                                                      std::span<const double> gaps)
{
    constexpr int blockRounds = 8;
    constexpr int singleRounds = 8;
    guessActive(members, gaps);
    for (int round = 0; round < blockRounds + singleRounds; ++round) {
        solveOnActive(members, gaps);
        if (const Verdict verdict = repairGuess(members, gaps, round >= blockRounds);
            verdict != Verdict::Repaired)
            return verdict == Verdict::Right;
    }
    return false;
}

void LcpSolver::fallBackOnLemke(std::span<const int> members, std::span<const double> gaps)
{
    const int count = static_cast<int>(members.size());
    Table matrix(count, count);
    std::vector<double> ownGaps(count);
    for (int b = 0; b < count; ++b) {
        ownGaps[b] = gaps[members[b]];
        for (int a = 0; a < count; ++a)
            matrix(a, b) =
                entry(&data_.columns[static_cast<std::size_t>(members[b]) * data_.blocks], members[a]);
    }
    const LcpSolution solution = solveByLemke(matrix, ownGaps);
    for (int a = 0; a < count; ++a)
        guess_[members[a]] = solution.amounts[a];
    solveOnActive(members, gaps);
    if (solution.status != LcpStatus::Solved ||
        !std::ranges::all_of(slopes(), [](double slope) { return std::isfinite(slope); }))
        throw InputError(
            "A correction matrix is so near to singular that the corrections cannot be computed. Make "
            "the entries off its diagonal smaller.");
    for (std::size_t a = 0; a < activeCount_; ++a)
        amounts_[a] = guess_[active_[a]];
}

double LcpSolver::solve(std::span<const int> members, std::span<const double> gaps)
{
    if (!solveByPivoting(members, gaps))
        fallBackOnLemke(members, gaps);
    double cost = 0;
    for (std::size_t a = 0; a < activeCount_; ++a)
        cost += data_.penalties[active_[a]] * amounts_[a];
    return cost;
}

} // namespace stochtrans
