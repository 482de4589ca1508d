#include "core/project/links.h"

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
void forEachTabledLink(const Scenario& scenario, const TableField& field, Visit visit)
{
    const Table& table = field.table(scenario);
    for (int row = 0; row < table.rows(); ++row)
        for (int column = 0; column < table.columns(); ++column)
            if (table(row, column) != field.defaultAt(row, column))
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

std::vector<Link> linksOf(const Scenario& scenario, const TableField& field)
{
    const std::span<const Link> listed = field.links(scenario);
    std::vector<Link> links(listed.begin(), listed.end());
    forEachTabledLink(scenario, field, [&](const Link& link) { links.push_back(link); });
    return links;
}

std::size_t linkCountOf(const Scenario& scenario, const TableField& field)
{
    std::size_t count = field.links(scenario).size();
    forEachTabledLink(scenario, field, [&](const Link&) { ++count; });
    return count;
}

SparseMatrix couplingOf(const Scenario& scenario, const TableField& field)
{
    const Table& table = field.table(scenario);
    return table.empty() ? SparseMatrix(scenario.consumerCount(), field.links(scenario))
                         : SparseMatrix(table);
}

std::vector<double> diagonalOf(const Scenario& scenario, const TableField& field)
{
    std::vector<double> diagonal(scenario.consumers.size(), 1.0);
    const Table& table = field.table(scenario);
    for (int j = 0; j < table.rows(); ++j)
        diagonal[j] = table(j, j);
    for (const Link& link : field.links(scenario))
        if (link.row == link.column)
            diagonal[link.row] = link.value;
    return diagonal;
}

bool isCoupled(const Scenario& scenario, const TableField& field)
{
    return !isDiagonal(field.table(scenario)) ||
           std::ranges::any_of(field.links(scenario),
                               [](const Link& link) { return link.row != link.column && link.value != 0; });
}

std::vector<Link>& listedLinks(Scenario& scenario, const TableField& field)
{
    if (!field.table(scenario).empty())
        replaceLinks(scenario, field, linksOf(scenario, field));
    return field.accessLinks(scenario);
}

void replaceLinks(Scenario& scenario, const TableField& field, std::vector<Link> links)
{
    caps::requireLinksFit(std::ssize(links));
    field.access(scenario) = {};
    field.accessLinks(scenario) = std::move(links);
}

void mergeLinks(Scenario& scenario, const TableField& field, std::span<const Link> links)
{
    const auto keyOf = [&](const Link& link) {
        return std::int64_t{link.row} * scenario.consumerCount() + link.column;
    };
    std::vector<Link> merged = linksOf(scenario, field);
    std::unordered_map<std::int64_t, std::size_t> positions;
    for (std::size_t k = 0; k < merged.size(); ++k)
        positions.emplace(keyOf(merged[k]), k);
    for (const Link& link : links)
        if (const auto [found, isNew] = positions.emplace(keyOf(link), merged.size()); isNew)
            merged.push_back(link);
        else
            merged[found->second] = link;
    replaceLinks(scenario, field, std::move(merged));
}

void setShare(Scenario& scenario, const TableField& field, const Link& link)
{
    std::vector<Link>& links = field.accessLinks(scenario);
    const auto found = std::ranges::find_if(
        links, [&](const Link& own) { return own.row == link.row && own.column == link.column; });
    if (links.empty())
        field.filled(scenario)(link.row, link.column) = link.value;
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

void scaleDownLinks(Scenario& scenario, const TableField& field, const Interrupt& interrupt)
{
    std::vector<double> caps(scenario.consumers.size(), unlimited);
    for (const Cluster& cluster : clustersOf(couplingOf(scenario, field))) {
        const double cap =
            indefiniteClusters(cluster.matrix).empty() ? unlimited : safeCap(cluster.matrix, interrupt);
        for (const int member : cluster.members)
            caps[member] = cap;
    }
    const std::vector<double> diagonal = diagonalOf(scenario, field);
    const auto lower = [&](int row, int column, double& value) {
        value = row == column ? value : capped(value, caps[row], diagonal[row], diagonal[column]);
    };
    Table& table = field.access(scenario);
    for (int row = 0; row < table.rows(); ++row)
        for (int column = 0; column < table.columns(); ++column)
            lower(row, column, table(row, column));
    for (Link& link : field.accessLinks(scenario))
        lower(link.row, link.column, link.value);
}

} // namespace stochtrans
