#include "core/scenario/links.h"

#include "core/scenario/limits.h"
#include "core/support/definiteness.h"
#include "core/support/linear_algebra.h"

#include <algorithm>
#include <cmath>
#include <unordered_map>

namespace stochtrans {
namespace {

/// Scaled links leave this least eigenvalue, where the identity has 1. Nearer to zero, a small change in
/// demand would swing all the action from one consumer to another.
constexpr double scaledMargin = 0.1;

/// Rounded down to two digits, so that the shares stay readable.
double safeFactor(const SparseMatrix& symmetric)
{
    const double factor = (1 - scaledMargin) / std::max(1.0, 1 - lowestMode(symmetric).value);
    const double digits = std::pow(10, 1 - std::floor(std::log10(factor)));
    return std::isfinite(digits) ? std::floor(factor * digits + 1e-6) / digits : 0;
}

} // namespace

std::vector<Link> linksOf(const Scenario& scenario, const TableField& field)
{
    const std::span<const Link> listed = field.links(scenario);
    std::vector<Link> links(listed.begin(), listed.end());
    const Table& table = field.table(scenario);
    for (int row = 0; row < table.rows(); ++row)
        for (int column = 0; column < table.columns(); ++column)
            if (table(row, column) != field.defaultAt(row, column))
                links.push_back({row, column, table(row, column)});
    return links;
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
    limits::requireLinksFit(std::ssize(links));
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
    limits::requireLinksFit(linkCountWithin(groups));
    std::vector<Link> links;
    for (const std::vector<int>& group : groups)
        for (const int from : group)
            for (const int to : group)
                if (from != to)
                    links.push_back({to, from, share});
    return links;
}

void scaleDownLinks(Scenario& scenario, const TableField& field)
{
    std::vector<double> factors(scenario.consumers.size(), 1.0);
    for (const Cluster& cluster : indefiniteClusters(couplingOf(scenario, field))) {
        const double factor = safeFactor(cluster.matrix);
        for (const int member : cluster.members)
            factors[member] = factor;
    }
    const auto factorAt = [&](int row, int column) {
        return row == column ? 1 : std::min(factors[row], factors[column]);
    };
    Table& table = field.access(scenario);
    for (int row = 0; row < table.rows(); ++row)
        for (int column = 0; column < table.columns(); ++column)
            table(row, column) *= factorAt(row, column);
    for (Link& link : field.accessLinks(scenario))
        link.value *= factorAt(link.row, link.column);
}

} // namespace stochtrans
