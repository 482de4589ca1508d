#include "core/support/definiteness.h"

#include <Eigen/Cholesky>
#include <Eigen/Eigenvalues>
#include <Eigen/SparseCholesky>

#include <algorithm>
#include <cmath>
#include <optional>
#include <random>
#include <utility>

namespace stochtrans {
namespace {

/// Round-off can leave a tiny positive pivot in a matrix that is singular, so the diagonal gives up this
/// much.
constexpr double singularMargin = 1e-14;
/// A factor with fewer multiplications than this takes a few milliseconds, and is the first choice...
constexpr double quickFactor = 3e7;
/// ...and one with more than this takes many seconds and gigabytes, and is never made.
constexpr double largestFactor = 3e10;
/// Lanczos' method is consulted after this many steps, again and again up to the second figure.
constexpr int stepsPerLook = 25;
constexpr int mostLanczosSteps = 200;
/// The chance that is accepted of missing a negative eigenvalue, over the choice of the first vector.
constexpr double oversightChance = 1e-9;

SparseMatrix scaledSymmetricPart(const SparseMatrix& matrix)
{
    std::vector<double> roots(matrix.size());
    std::ranges::transform(matrix.diagonal(), roots.begin(), [](double entry) { return std::sqrt(entry); });
    const SparseMatrix transposed = matrix.transposed();
    SparseMatrix symmetric(matrix.entries().size());
    std::vector<double> sums(matrix.size());
    for (int row = 0; row < matrix.size(); ++row) {
        for (const SparseMatrix* half : {&matrix, &transposed})
            for (const auto& [column, value] : half->row(row))
                sums[column] += value / 2;
        for (const SparseMatrix* half : {&matrix, &transposed})
            for (const SparseMatrix::Entry& entry : half->row(row))
                symmetric.add(entry.column,
                              std::exchange(sums[entry.column], 0) / (roots[row] * roots[entry.column]));
        symmetric.endRow(1);
    }
    return symmetric;
}

/// Gershgorin: every eigenvalue lies within this of 1.
double largestRowSum(const SparseMatrix& symmetric)
{
    double largest = 0;
    for (int row = 0; row < symmetric.size(); ++row) {
        double sum = 0;
        for (const SparseMatrix::Entry& entry : symmetric.row(row))
            sum += std::abs(entry.value);
        largest = std::max(largest, sum);
    }
    return largest;
}

/// An upper limit on the multiplications of a Cholesky factor, which fills in only the envelope of each row.
double factorWork(const SparseMatrix& symmetric)
{
    double work = 0;
    for (int row = 0; row < symmetric.size(); ++row)
        if (!symmetric.row(row).empty())
            work += std::pow(std::max(0, row - symmetric.row(row).front().column), 2) / 2;
    return work;
}

bool hasSparseFactor(const SparseMatrix& symmetric)
{
    std::vector<Eigen::Triplet<double>> lower;
    for (int row = 0; row < symmetric.size(); ++row) {
        lower.emplace_back(row, row, 1 - singularMargin);
        for (const auto& [column, value] : symmetric.row(row))
            if (column < row)
                lower.emplace_back(row, column, value);
    }
    Eigen::SparseMatrix<double> matrix(symmetric.size(), symmetric.size());
    matrix.setFromTriplets(lower.begin(), lower.end());
    const Eigen::SimplicialLDLT<Eigen::SparseMatrix<double>> factor(matrix);
    return factor.info() == Eigen::Success && (factor.vectorD().array() > 0).all();
}

bool hasDenseFactor(const SparseMatrix& symmetric)
{
    Table table = symmetric.dense();
    Eigen::Map<Eigen::MatrixXd> matrix(table.values().data(), table.rows(), table.columns());
    matrix.diagonal().array() -= singularMargin;
    const Eigen::LLT<Eigen::Ref<Eigen::MatrixXd>> factor(matrix);
    return factor.info() == Eigen::Success && factor.matrixLLT().allFinite();
}

/// Lanczos' method: a tridiagonal matrix whose extreme eigenvalues approach those of a symmetric one from
/// within, at the price of one product a step.
class Lanczos {
public:
    explicit Lanczos(const SparseMatrix& symmetric)
        : matrix_(symmetric), current_(symmetric.size()), previous_(Eigen::VectorXd::Zero(symmetric.size()))
    {
        std::mt19937 engine(1);
        for (double& entry : current_)
            entry = static_cast<double>(engine()) * 0x1p-31 - 1;
        current_.normalize();
    }

    [[nodiscard]] int steps() const { return static_cast<int>(diagonal_.size()); }
    /// The vector that the next step will take in.
    [[nodiscard]] const Eigen::VectorXd& current() const { return current_; }

    /// Takes fewer steps if the vectors so far span all that the first one leads to.
    void advance(int count)
    {
        for (; count > 0 && !isExhausted_; --count) {
            Eigen::VectorXd next = current_ - (beside_.empty() ? 0 : beside_.back()) * previous_;
            for (int row = 0; row < matrix_.size(); ++row)
                for (const auto& [column, value] : matrix_.row(row))
                    next(row) += value * current_(column);
            next -= diagonal_.emplace_back(next.dot(current_)) * current_;
            isExhausted_ = beside_.emplace_back(next.norm()) <= 1e-12 * (1 + std::abs(diagonal_.back()));
            previous_.swap(current_);
            current_ = next.normalized();
        }
    }

    [[nodiscard]] Eigen::SelfAdjointEigenSolver<Eigen::MatrixXd> spectrum(int options) const
    {
        using Band = Eigen::Map<const Eigen::VectorXd>;
        Eigen::SelfAdjointEigenSolver<Eigen::MatrixXd> solver;
        solver.computeFromTridiagonal(Band(diagonal_.data(), steps()), Band(beside_.data(), steps() - 1),
                                      options);
        return solver;
    }

private:
    const SparseMatrix& matrix_;
    Eigen::VectorXd current_;
    Eigen::VectorXd previous_;
    std::vector<double> diagonal_;
    std::vector<double> beside_;
    bool isExhausted_ = false;
};

/// None if the least eigenvalue is too near to zero. A negative estimate is a proof. For a positive one,
/// Kuczynski and Wozniakowski (1992) limit the chance of a relative error e after k steps to
/// 1.648 sqrt(n) exp(-sqrt(e) (2k - 1)).
std::optional<bool> verdictOfLanczos(const SparseMatrix& symmetric, double largestEigenvalue)
{
    Lanczos lanczos(symmetric);
    for (int steps = stepsPerLook; steps <= mostLanczosSteps; steps += stepsPerLook) {
        lanczos.advance(stepsPerLook);
        const double least = lanczos.spectrum(Eigen::EigenvaluesOnly).eigenvalues()(0);
        if (least < -1e-9 * largestEigenvalue)
            return false;
        const double fatalError = std::max(0.0, least) / largestEigenvalue;
        if (1.648 * std::sqrt(symmetric.size()) * std::exp(-std::sqrt(fatalError) * (2 * steps - 1)) <
            oversightChance)
            return true;
    }
    return std::nullopt;
}

bool isDefinite(const SparseMatrix& symmetric)
{
    const double spread = largestRowSum(symmetric);
    if (spread < 1 - singularMargin)
        return true;
    if (!std::isfinite(spread * spread))
        return false;
    // Where a tenth of the entries are there, the factor is full anyway, and dense arithmetic is faster.
    if (10.0 * static_cast<double>(symmetric.entries().size()) > std::pow(symmetric.size(), 2))
        return hasDenseFactor(symmetric);
    const double work = factorWork(symmetric);
    if (work > quickFactor)
        if (const std::optional<bool> verdict = verdictOfLanczos(symmetric, 1 + spread))
            return *verdict;
    return work <= largestFactor && hasSparseFactor(symmetric);
}

} // namespace

std::vector<Cluster> indefiniteClusters(const SparseMatrix& matrix)
{
    SparseMatrix symmetric = scaledSymmetricPart(matrix);
    if (largestRowSum(symmetric) < 1 - singularMargin)
        return {};
    std::vector<Cluster> clusters = clustersOf(std::move(symmetric));
    std::erase_if(clusters, [](const Cluster& cluster) { return isDefinite(cluster.matrix); });
    return clusters;
}

std::vector<double> lowestMode(const SparseMatrix& symmetric)
{
    Lanczos first(symmetric);
    first.advance(std::min(symmetric.size(), mostLanczosSteps / 2));
    const auto spectrum = first.spectrum(Eigen::ComputeEigenvectors);
    // A second pass brings the vectors back, so that they need not be kept.
    Eigen::VectorXd mode = Eigen::VectorXd::Zero(symmetric.size());
    for (Lanczos again(symmetric); again.steps() < first.steps(); again.advance(1))
        mode += spectrum.eigenvectors()(again.steps(), 0) * again.current();
    return {mode.begin(), mode.end()};
}

} // namespace stochtrans
