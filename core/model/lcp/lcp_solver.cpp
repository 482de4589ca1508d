#include "core/model/lcp/lcp_solver.h"

#include "core/model/lcp/lemke.h"
#include "core/support/vectorized.h"

#include <stochtrans/validation.h>

#include <algorithm>
#include <cmath>
#include <type_traits>
#include <utility>

namespace stochtrans {
namespace {

/// Calls `work` with a small count of blocks as a constant. Loops that short are mostly overhead unless
/// unrolled.
template <int Known = 1, typename Work>
void withBlocks(int blocks, Work work)
{
    if constexpr (Known > 8)
        work(blocks);
    else if (blocks == Known)
        work(std::integral_constant<int, Known>());
    else
        withBlocks<Known + 1>(blocks, work);
}

} // namespace

void throwNearlySingular()
{
    throw InputError("Some links are so strong that the corrections cannot be computed, as their matrix is "
                     "nearly singular. Make their shares smaller.");
}

LcpSolver::LcpSolver(const LcpData& data)
    : data_(data), coverage_(data.blocks), pivotRow_(data.blocks + 1), guess_(data.size),
      active_(data.size + 1), amounts_(data.size), slopes_(data.size), inversePivots_(data.size)
{
}

void LcpSolver::guessActive(std::span<const int> members, std::span<const double> gaps)
{
    const int sweeps = members.size() < 4 ? 1 : members.size() < 24 ? 2 : 4;
    std::ranges::fill(coverage_, Lanes{});
    for (const int j : members)
        guess_[j] = 0;
    withBlocks(data_.blocks, [&](auto blocks) {
        // Each change is added to the vector one step late, so that the next need not wait for it.
        Lanes* const covered = coverage_.data();
        const Lanes* last = data_.columns.data();
        double lastChange = 0;
        for (int sweep = 0; sweep < sweeps; ++sweep)
            for (const int j : members) {
                const double before = guess_[j];
                const double change =
                    std::max(-before, (gaps[j] - lastChange * entry(last, j) - entry(covered, j)) *
                                          data_.inverseDiagonal[j]);
                guess_[j] = before + change;
                addMultiple(covered, std::exchange(last, data_.column(j)), std::exchange(lastChange, change),
                            blocks);
            }
    });
}

void LcpSolver::eliminate(std::size_t count, int blocks)
{
    const auto row = [base = system_.data(), blocks](std::size_t index) { return base + index * blocks; };
    for (int first = 0; first < blocks; ++first)
        withBlocks(blocks - first, [&](auto width) {
            const std::size_t start = first * Lanes::width;
            Lanes* __restrict const pivotRow = pivotRow_.data();
            for (std::size_t p = start; p < std::min(start + Lanes::width, count); ++p) {
                const double inverse = inversePivots_[p] = 1 / entry(row(p), p);
                const int done = static_cast<int>(p - start);
                // Zeros up to the pivot let whole vectors be updated without touching the finished columns.
                for (int block = 0; block < width; ++block) {
#pragma omp simd
                    for (int lane = 0; lane < Lanes::width; ++lane)
                        pivotRow[block].values[lane] =
                            row(p)[first + block].values[lane] * (block > 0 || lane > done ? -inverse : 0.0);
                }
                for (std::size_t r = p + 1; r <= count; ++r)
                    addMultiple(row(r) + first, pivotRow, entry(row(r), p), width);
            }
        });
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
        const Lanes* source = data_.column(active_[a]);
        row(a)[blocks - 1] = {};
        for (std::size_t b = 0; b < count; ++b)
            entry(row(a), b) = entry(source, active_[b]);
        entry(row(a), count) = data_.penalties[active_[a]];
    }
    row(count)[blocks - 1] = {};
    for (std::size_t b = 0; b < count; ++b)
        entry(row(count), b) = gaps[active_[b]];

    eliminate(count, blocks);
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
    data_.cover(std::span(active_).first(count), amounts_, coverage_.data());
}

LcpSolver::Verdict LcpSolver::repairGuess(std::span<const int> members, std::span<const double> gaps,
                                          bool oneAtATime)
{
    double largestGap = 0;
    for (const int j : members)
        largestGap = std::max(largestGap, gaps[j]);
    const double roundOff = 1e-12 * largestGap;
    // Active and idle consumers are judged in separate loops, whose branches are then almost never taken.
    wrong_.clear();
    for (const int j : members)
        if (coverage(j) - gaps[j] < -roundOff && !(guess_[j] > 0))
            wrong_.push_back(j);
    for (std::size_t a = 0; a < activeCount_; ++a) {
        const int j = active_[a];
        if (!(std::abs(coverage(j) - gaps[j]) <= 1e4 * roundOff))
            return Verdict::Inaccurate;
        if (amounts_[a] < -roundOff * data_.inverseDiagonal[j])
            wrong_.push_back(j);
    }
    if (oneAtATime && !wrong_.empty())
        wrong_ = {std::ranges::min(wrong_)};
    for (const int j : wrong_)
        guess_[j] = guess_[j] > 0 ? 0 : 1;
    return wrong_.empty() ? Verdict::Right : Verdict::Repaired;
}

STOCHTRANS_VECTORIZED bool LcpSolver::pivot(const SingleDraw& draw)
{
    constexpr int blockRounds = 8;
    constexpr int singleRounds = 8;
    if (draw.hasGuess)
        std::ranges::copy(draw.amounts, guess_.begin());
    else
        guessActive(draw.members, draw.gaps);
    for (int round = 0; round < blockRounds + singleRounds; ++round) {
        solveOnActive(draw.members, draw.gaps);
        if (const Verdict verdict = repairGuess(draw.members, draw.gaps, round >= blockRounds);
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
            matrix(a, b) = entry(data_.column(members[b]), members[a]);
    }
    const LcpSolution solution = solveByLemke(matrix, ownGaps);
    for (int a = 0; a < count; ++a)
        guess_[members[a]] = solution.amounts[a];
    solveOnActive(members, gaps);
    if (solution.status != LcpStatus::Solved ||
        !std::ranges::all_of(std::span(slopes_).first(activeCount_),
                             [](double slope) { return std::isfinite(slope); }))
        throwNearlySingular();
    for (std::size_t a = 0; a < activeCount_; ++a)
        amounts_[a] = guess_[active_[a]];
}

void LcpSolver::solve(SingleDraw& draw)
{
    if (!pivot(draw))
        fallBackOnLemke(draw.members, draw.gaps);
    std::ranges::fill(draw.amounts, 0);
    std::ranges::fill(draw.slopes, 0);
    for (std::size_t a = 0; a < activeCount_; ++a) {
        draw.amounts[active_[a]] = amounts_[a];
        draw.slopes[active_[a]] = slopes_[a];
    }
}

} // namespace stochtrans
