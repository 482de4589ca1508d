#include "core/support/linear_algebra.h"

#include <Eigen/Cholesky>
#include <Eigen/Eigenvalues>

#include <algorithm>
#include <cmath>

namespace stochtrans {
namespace {

/// This many columns of a product take milliseconds at the largest size.
constexpr int columnsPerCheck = 64;

using RowMajor = Eigen::Matrix<double, Eigen::Dynamic, Eigen::Dynamic, Eigen::RowMajor>;

Eigen::Map<const RowMajor> view(const Table& table)
{
    return {table.values().data(), table.rows(), table.columns()};
}

Eigen::Map<RowMajor> view(Table& table)
{
    return {table.values().data(), table.rows(), table.columns()};
}

Eigen::MatrixXd withoutNegativeEigenvalues(const Eigen::MatrixXd& symmetric)
{
    const Eigen::SelfAdjointEigenSolver<Eigen::MatrixXd> spectrum(symmetric);
    const Eigen::MatrixXd root =
        spectrum.eigenvectors() * spectrum.eigenvalues().cwiseMax(0).cwiseSqrt().asDiagonal();
    return root * root.transpose();
}

} // namespace

Table identityMatrix(int size)
{
    return uniformMatrix(size, 0);
}

Table uniformMatrix(int size, double offDiagonal)
{
    Table matrix(size, size, offDiagonal);
    view(matrix).diagonal().setOnes();
    return matrix;
}

bool isDiagonal(const Table& matrix)
{
    for (int row = 0; row < matrix.rows(); ++row)
        for (int column = 0; column < matrix.columns(); ++column)
            if (row != column && matrix(row, column) != 0)
                return false;
    return true;
}

bool isPositiveSemidefinite(const Table& matrix)
{
    Eigen::MatrixXd shifted = view(matrix);
    shifted.diagonal().array() += 1e-8;
    const Eigen::LLT<Eigen::MatrixXd> factor(shifted);
    return factor.info() == Eigen::Success && factor.matrixLLT().allFinite();
}

Table inverseOfDefinite(const Table& matrix, const Interrupt& interrupt)
{
    const Eigen::LLT<Eigen::MatrixXd> factor(view(matrix));
    if (factor.info() != Eigen::Success || !(factor.matrixLLT().diagonal().array() > 1e-4).all())
        return {};
    Table inverse = identityMatrix(matrix.rows());
    for (int first = 0; first < matrix.rows(); first += columnsPerCheck) {
        interrupt.check();
        auto columns = view(inverse).middleCols(first, std::min(columnsPerCheck, matrix.rows() - first));
        columns = factor.solve(Eigen::MatrixXd(columns));
    }
    return inverse;
}

Table inverseRoot(const Table& matrix, double shift)
{
    const Eigen::SelfAdjointEigenSolver<Eigen::MatrixXd> spectrum(view(matrix));
    const Eigen::VectorXd factors = (spectrum.eigenvalues().array().max(0) + shift).rsqrt();
    Table root(matrix.rows(), matrix.rows());
    view(root).noalias() =
        spectrum.eigenvectors() * factors.asDiagonal() * spectrum.eigenvectors().transpose();
    return root;
}

Table nearestCorrelation(const Table& matrix, const Interrupt& interrupt)
{
    Eigen::MatrixXd current = (view(matrix) + view(matrix).transpose()) / 2;
    Eigen::MatrixXd dykstra = Eigen::MatrixXd::Zero(matrix.rows(), matrix.rows());
    Eigen::MatrixXd semidefinite;
    const int rounds = matrix.rows() > 200 ? 5 : 200;
    for (int round = 0; round < rounds; ++round) {
        interrupt.check();
        const Eigen::MatrixXd corrected = current - dykstra;
        semidefinite = withoutNegativeEigenvalues(corrected);
        dykstra = semidefinite - corrected;
        current = semidefinite;
        current.diagonal().setOnes();
        if ((semidefinite.diagonal().array() - 1).abs().maxCoeff() < 1e-9)
            break;
    }
    // Scaling keeps the matrix semidefinite, so the result is valid even when the rounds ran out.
    Table result = identityMatrix(matrix.rows());
    for (int i = 0; i < result.rows(); ++i)
        for (int j = 0; j < i; ++j) {
            const double scale = std::sqrt(semidefinite(i, i) * semidefinite(j, j));
            result(i, j) = result(j, i) = scale > 0 ? std::clamp(semidefinite(i, j) / scale, -1.0, 1.0) : 0;
        }
    return result;
}

// Eigen's LDLT picks its pivots before it updates the diagonal, so it does not reveal the rank.
PivotedCholesky::PivotedCholesky(const Table& matrix, double negligible, const Interrupt& interrupt)
{
    const int size = matrix.rows();
    Eigen::MatrixXd columns(size, size);
    Eigen::VectorXd remaining = view(matrix).diagonal();
    for (int k = 0; k < size; ++k) {
        interrupt.check();
        int pivot = 0;
        const double largest = remaining.maxCoeff(&pivot);
        if (largest <= negligible)
            break;
        Eigen::VectorXd column = view(matrix).row(pivot).transpose();
        column.noalias() -= columns.leftCols(k) * columns.row(pivot).head(k).transpose();
        column /= std::sqrt(largest);
        for (const int earlier : pivots_)
            column(earlier) = 0;
        column(pivot) = std::sqrt(largest);
        columns.col(k) = column;
        remaining -= column.cwiseAbs2();
        remaining(pivot) = 0;
        pivots_.push_back(pivot);
    }
    factor_ = Table(size, rank());
    view(factor_) = columns.leftCols(rank());
}

std::vector<double> PivotedCholesky::solve(std::span<const double> b) const
{
    std::vector<double> coordinates;
    std::vector<double> rest(b.begin(), b.end());
    for (int k = 0; k < rank(); ++k) {
        const double coordinate = rest[pivots_[k]] / factor_(pivots_[k], k);
        coordinates.push_back(coordinate);
        for (int row = 0; row < factor_.rows(); ++row)
            rest[row] -= coordinate * factor_(row, k);
    }
    return coordinates;
}

Table PivotedCholesky::congruence(const Table& symmetric, const Interrupt& interrupt) const
{
    Table result(rank(), rank());
    for (int first = 0; first < rank(); first += columnsPerCheck) {
        interrupt.check();
        const int count = std::min(columnsPerCheck, rank() - first);
        const Eigen::MatrixXd product = view(symmetric) * view(factor_).middleCols(first, count);
        view(result).middleCols(first, count).noalias() = view(factor_).transpose() * product;
    }
    return result;
}

void addOuterProducts(Table& sum, const Table& columns)
{
    view(sum).selfadjointView<Eigen::Lower>().rankUpdate(view(columns));
}

} // namespace stochtrans
