#include "core/model/lcp/pivoting.h"

#include "core/model/lcp/lcp_solver.h"
#include "core/project/size_caps.h"

#include <Eigen/SparseLU>

#include <algorithm>
#include <cmath>
#include <utility>

namespace stochtrans {
namespace {

/// Up to this size a dense elimination beats a sparse one, whatever the matrix holds...
constexpr int alwaysDenseSize = 128;
/// ...and beyond it, where this share of the entries is there.
constexpr double denseShare = 0.05;
/// Cycles that a sparse factor, with its ordering, takes for each row.
constexpr double sparseRowWork = 3000;
/// From the guess that sweeps leave, pivoting takes about this many eliminations.
constexpr double usualRounds = 2;
/// Where elimination would take longer, a working set takes about this many sweeps, for amounts and slopes.
constexpr double workingSetSweeps = 30;
/// Block pivoting may fail to lower the number of wrong guesses this often, before they are mended one by
/// one.
constexpr int blockTrials = 10;
constexpr int mostSparseRounds = 2000;

/// Block principal pivoting (Judice and Pires, 1994), with Murty's rule as its safeguard. It ends for every
/// positive definite matrix. All consumers take part.
class SparsePivoting {
public:
    SparsePivoting(const SparseMatrix& matrix, std::span<const double> penalties, SingleDraw& draw)
        : matrix_(matrix), penalties_(penalties), draw_(draw), isActive_(matrix.size()),
          roundOff_(1e-12 * std::ranges::max(draw.gaps))
    {
        for (int j = 0; j < matrix.size(); ++j)
            isActive_[j] = !draw.hasGuess || draw.amounts[j] > 0;
    }

    bool solve(const Interrupt& interrupt)
    {
        std::size_t fewestWrong = isActive_.size() + 1;
        for (int round = 0, trials = 0; round < mostSparseRounds; ++round) {
            interrupt.check();
            if (!solveOnActive())
                return false;
            const std::vector<int> wrong = wrongGuesses();
            if (wrong.empty())
                return findSlopes();
            trials = wrong.size() < fewestWrong ? 0 : trials + 1;
            fewestWrong = std::min(fewestWrong, wrong.size());
            for (const int j : std::span(wrong).first(trials > blockTrials ? 1 : wrong.size()))
                isActive_[j] = !isActive_[j];
        }
        return false;
    }

private:
    [[nodiscard]] Eigen::VectorXd onActive(std::span<const double> values) const
    {
        Eigen::VectorXd kept(matrix_.size());
        for (int j = 0; j < matrix_.size(); ++j)
            kept(j) = isActive_[j] ? values[j] : 0;
        return kept;
    }

    bool solveOnActive()
    {
        std::vector<Eigen::Triplet<double>> entries;
        for (int row = 0; row < matrix_.size(); ++row) {
            entries.emplace_back(row, row, matrix_.diagonal()[row]);
            for (const auto& [column, value] : matrix_.row(row))
                if (isActive_[row] && isActive_[column])
                    entries.emplace_back(row, column, value);
        }
        Eigen::SparseMatrix<double> system(matrix_.size(), matrix_.size());
        system.setFromTriplets(entries.begin(), entries.end());
        factor_.compute(system);
        if (factor_.info() != Eigen::Success)
            return false;
        const Eigen::VectorXd amounts = factor_.solve(onActive(draw_.gaps));
        draw_.amounts.assign(amounts.begin(), amounts.end());
        return amounts.allFinite();
    }

    [[nodiscard]] std::vector<int> wrongGuesses() const
    {
        std::vector<int> wrong;
        for (int row = 0; row < matrix_.size(); ++row) {
            double slack = -draw_.gaps[row];
            for (const auto& [column, value] : matrix_.row(row))
                slack += value * draw_.amounts[column];
            if ((isActive_[row] ? matrix_.diagonal()[row] * draw_.amounts[row] : slack) < -roundOff_)
                wrong.push_back(row);
        }
        return wrong;
    }

    bool findSlopes()
    {
        const Eigen::VectorXd slopes = factor_.transpose().solve(onActive(penalties_));
        draw_.slopes.assign(slopes.begin(), slopes.end());
        return slopes.allFinite();
    }

    const SparseMatrix& matrix_;
    std::span<const double> penalties_;
    SingleDraw& draw_;
    std::vector<bool> isActive_;
    double roundOff_;
    Eigen::SparseLU<Eigen::SparseMatrix<double>> factor_;
};

void solvePiece(const SparseMatrix& matrix, std::vector<double> penalties, SingleDraw& draw,
                const Interrupt& interrupt)
{
    if (!suitsDenseElimination(matrix) && SparsePivoting(matrix, penalties, draw).solve(interrupt))
        return;
    if (matrix.size() > caps::coupledConsumers)
        throwNearlySingular();
    const LcpData data(matrix.transposed(), std::move(penalties));
    LcpSolver(data).solve(draw);
}

} // namespace

bool suitsDenseElimination(const SparseMatrix& matrix)
{
    return matrix.size() <= alwaysDenseSize ||
           (matrix.size() <= caps::coupledConsumers &&
            static_cast<double>(matrix.entries().size()) >= denseShare * std::pow(matrix.size(), 2));
}

double pivotingWork(const SparseMatrix& matrix, double activeCount)
{
    if (!suitsDenseElimination(matrix))
        return usualRounds * (sparseRowWork * activeCount + static_cast<double>(matrix.entries().size()));
    const double elimination = std::min(activeCount / 16, workingSetSweeps / 6) * activeCount * activeCount;
    // The rest is gathering the system, and covering every gap.
    return elimination + usualRounds * activeCount * (2 * activeCount + matrix.size() / 2.0 + 30);
}

void solveByPivoting(const SparseMatrix& matrix, std::span<const double> penalties, SingleDraw& draw,
                     const Interrupt& interrupt)
{
    const std::vector<double> guess = std::exchange(draw.amounts, std::vector<double>(matrix.size()));
    std::ranges::fill(draw.slopes, 0);
    for (const auto& [members, among] : clustersOf(matrix, draw.members)) {
        SingleDraw piece(among.size());
        piece.hasGuess = draw.hasGuess;
        std::vector<double> ownPenalties(among.size());
        for (int k = 0; k < among.size(); ++k) {
            piece.members.push_back(k);
            piece.gaps[k] = draw.gaps[members[k]];
            piece.amounts[k] = guess[members[k]];
            ownPenalties[k] = penalties[members[k]];
        }
        solvePiece(among, std::move(ownPenalties), piece, interrupt);
        for (int k = 0; k < among.size(); ++k) {
            draw.amounts[members[k]] = piece.amounts[k];
            draw.slopes[members[k]] = piece.slopes[k];
        }
    }
}

} // namespace stochtrans
