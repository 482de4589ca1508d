#include "core/project/links.h"

#include "core/project/fields.h"
#include "core/project/size_caps.h"
#include "core/support/definiteness.h"
#include "core/support/linear_algebra.h"

#include <algorithm>
#include <cmath>
#include <unordered_map>

namespace stochtrans {
namespace {

/// Capped links could be this much stronger and still hold, which leaves a least eigenvalue of 0.1. Nearer to
/// zero, a small change in demand would swing all the action from one consumer to another.
constexpr double cappedMargin = 1.11;
constexpr double highestCap = 0.9;
/// Each halves the logarithm of the range that the cap lies in, from a million to one down to under 1%.
constexpr int capBisections = 11;
constexpr double lowestCap = highestCap / 1e6;

template <typename Visit>
void forEachTabledLink(const Table& table, Visit visit)
{
    for (int row = 0; row < table.rows(); ++row)
        for (int column = 0; column < table.columns(); ++column)
            if (table(row, column) != (row == column ? 1 : 0))
                visit(Link{row, column, table(row, column)});
}

/// A cap is measured against the diagonal entries of a link's two consumers.
double capped(double value, double cap, double firstDiagonal, double secondDiagonal)
{
    const double most = cap * std::sqrt(firstDiagonal * secondDiagonal);
    return std::clamp(value, -most, most);
}

bool holdsWithCap(const SparseMatrix& matrix, double cap)
{
    const std::span<const double> diagonal = matrix.diagonal();
    SparseMatrix trial(matrix.entries().size());
    for (int row = 0; row < matrix.size(); ++row) {
        for (const auto& [column, value] : matrix.row(row))
            trial.add(column, cappedMargin * capped(value, cap, diagonal[row], diagonal[column]));
        trial.endRow(diagonal[row]);
    }
    return indefiniteClusters(trial).empty();
}

/// To two digits, so that the shares stay readable.
double safeCap(const SparseMatrix& matrix, const Interrupt& interrupt)
{
    if (holdsWithCap(matrix, highestCap))
        return highestCap;
    double low = lowestCap;
    double high = highestCap;
    for (int k = 0; k < capBisections; ++k) {
        interrupt.check();
        const double middle = std::sqrt(low * high);
        (holdsWithCap(matrix, middle) ? low : high) = middle;
    }
    const double digits = std::pow(10, 1 - std::floor(std::log10(low)));
    return std::floor(low * digits) / digits;
}

} // namespace

std::vector<Link> linksOf(const Matrix& matrix)
{
    std::vector<Link> links = matrix.links;
    forEachTabledLink(matrix.table, [&](const Link& link) { links.push_back(link); });
    return links;
}

std::size_t linkCountOf(const Matrix& matrix)
{
    std::size_t count = matrix.links.size();
    forEachTabledLink(matrix.table, [&](const Link&) { ++count; });
    return count;
}

SparseMatrix couplingOf(const Matrix& matrix, int consumerCount)
{
    return matrix.table.empty() ? SparseMatrix(consumerCount, matrix.links) : SparseMatrix(matrix.table);
}

std::vector<double> diagonalOf(const Matrix& matrix, int consumerCount)
{
    std::vector<double> diagonal(consumerCount, 1.0);
    for (int j = 0; j < matrix.table.rows(); ++j)
        diagonal[j] = matrix.table(j, j);
    for (const Link& link : matrix.links)
        if (link.row == link.column)
            diagonal[link.row] = link.value;
    return diagonal;
}

bool isCoupled(const Matrix& matrix)
{
    return !isDiagonal(matrix.table) || std::ranges::any_of(matrix.links, [](const Link& link) {
        return link.row != link.column && link.value != 0;
    });
}

std::vector<Link>& listedLinks(Matrix& matrix)
{
    if (!matrix.table.empty())
        replaceLinks(matrix, linksOf(matrix));
    return matrix.links;
}

void replaceLinks(Matrix& matrix, std::vector<Link> links)
{
    caps::requireLinksFit(std::ssize(links));
    matrix = {.links = std::move(links)};
}

void mergeLinks(Matrix& matrix, std::span<const Link> links)
{
    const auto keyOf = [](const Link& link) {
        return std::int64_t{link.row} * caps::consumers + link.column;
    };
    std::vector<Link> merged = linksOf(matrix);
    std::unordered_map<std::int64_t, std::size_t> positions;
    for (std::size_t k = 0; k < merged.size(); ++k)
        positions.emplace(keyOf(merged[k]), k);
    for (const Link& link : links)
        if (const auto [found, isNew] = positions.emplace(keyOf(link), merged.size()); isNew)
            merged.push_back(link);
        else
            merged[found->second] = link;
    replaceLinks(matrix, std::move(merged));
}

void setShare(Matrix& matrix, const Outline& outline, const Link& link)
{
    const TableField& field = fields::shortageCorrection; // Both corrections have the same form.
    std::vector<Link>& links = matrix.links;
    const auto found = std::ranges::find_if(
        links, [&](const Link& own) { return own.row == link.row && own.column == link.column; });
    if (links.empty())
        field.filled(matrix, outline)(link.row, link.column) = link.value;
    else if (found == links.end())
        links.push_back(link);
    else if (link.value == field.defaultAt(link.row, link.column))
        links.erase(found);
    else
        *found = link;
}

std::int64_t linkCountWithin(std::span<const std::vector<int>> groups)
{
    std::int64_t count = 0;
    for (const std::vector<int>& group : groups)
        count += std::ssize(group) * (std::ssize(group) - 1);
    return count;
}

std::vector<Link> linksWithin(std::span<const std::vector<int>> groups, double share)
{
    caps::requireLinksFit(linkCountWithin(groups));
    std::vector<Link> links;
    for (const std::vector<int>& group : groups)
        for (const int from : group)
            for (const int to : group)
                if (from != to)
                    links.push_back({to, from, share});
    return links;
}

void scaleDownLinks(Matrix& matrix, int consumerCount, const Interrupt& interrupt)
{
    std::vector<double> caps(consumerCount, unlimited);
    for (const Cluster& cluster : clustersOf(couplingOf(matrix, consumerCount))) {
        const double cap =
            indefiniteClusters(cluster.matrix).empty() ? unlimited : safeCap(cluster.matrix, interrupt);
        for (const int member : cluster.members)
            caps[member] = cap;
    }
    const std::vector<double> diagonal = diagonalOf(matrix, consumerCount);
    const auto lower = [&](int row, int column, double& value) {
        value = row == column ? value : capped(value, caps[row], diagonal[row], diagonal[column]);
    };
    Table& table = matrix.table;
    for (int row = 0; row < table.rows(); ++row)
        for (int column = 0; column < table.columns(); ++column)
            lower(row, column, table(row, column));
    for (Link& link : matrix.links)
        lower(link.row, link.column, link.value);
}

} // namespace stochtrans
