#include "core/project/links.h"
#include "core/project/size_caps.h"
#include "core/support/definiteness.h"
#include "core/support/text.h"
#include "core/validation/checks.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <numeric>

namespace stochtrans {
namespace {

/// A message names those with at least this share of the largest part in the fault...
constexpr double namedShare = 0.4;
/// ...but only so many of them.
constexpr std::size_t mostNamed = 4;

/// Returns whether the list can be read as a matrix.
bool checkList(ProductFindings& findings, const TableField& field)
{
    const ProductView& product = findings.product();
    const std::span<const Link> links = field.of(product).links;
    const Place whole{field.section, std::string(field.key)};
    const std::size_t errorsBefore = findings.errorCount();
    if (!links.empty() && !field.of(product).table.empty())
        findings.error(whole, "there is both a table and a list of links. Give only one");
    if (links.size() > caps::links)
        findings.error(whole, fmt::format("there are {} links; the limit is {}", links.size(), caps::links));
    std::vector<std::pair<int, int>> places;
    for (const Link& link : links) {
        if (std::min(link.row, link.column) < 0 ||
            std::max(link.row, link.column) >= product.consumerCount()) {
            findings.error(whole,
                           fmt::format("the link [{}, {}] names no consumer, as they count from 0 to {}",
                                       link.row, link.column, product.consumerCount() - 1));
            continue;
        }
        places.emplace_back(link.column, link.row);
        if (!isInRange(link.value, field.range))
            findings.checkNumber({field.section, whole.key, link.row, link.column}, "share", link.value,
                                 field.range);
    }
    std::ranges::sort(places);
    for (std::size_t k = 1; k < places.size(); ++k)
        if (places[k] == places[k - 1])
            findings.error({field.section, whole.key, places[k].second, places[k].first},
                           "it is listed twice. Remove one, or change its consumers");
    return findings.errorCount() == errorsBefore;
}

/// Such links are valid, but in a list they are slips more often than not.
void warnOfSlips(ProductFindings& findings, const TableField& field, std::span<const double> diagonal)
{
    for (const Link& link : field.of(findings.product()).links)
        if (link.row == link.column && link.value < 1)
            findings.warn({field.section, std::string(field.key), link.row, link.column},
                          fmt::format("each unit of action there closes only {} of its own gap, which makes "
                                      "that gap dearer. Choose another consumer, unless this is meant",
                                      brief(link.value)));
        else if (link.row != link.column && link.value > diagonal[link.column])
            findings.warn({field.section, std::string(field.key), link.row, link.column},
                          fmt::format("a share of {0} helps the neighbour more than the consumer that acts. "
                                      "If {0}% is meant, write {1}",
                                      brief(link.value), brief(link.value / 100)));
}

/// The members with the largest part in the fault, those first, as positions in the cluster.
std::vector<int> culpritsOf(const Cluster& cluster)
{
    const std::vector<double> mode = lowestMode(cluster.matrix);
    const auto part = [&](int k) { return std::isfinite(mode[k]) ? std::round(1e6 * std::abs(mode[k])) : 0; };
    std::vector<int> culprits(mode.size());
    std::iota(culprits.begin(), culprits.end(), 0);
    std::ranges::stable_sort(culprits, std::greater(), part);
    while (culprits.size() > 2 && part(culprits.back()) < namedShare * part(culprits.front()))
        culprits.pop_back();
    return culprits;
}

std::string namesOf(const ProductView& product, const Cluster& cluster, std::span<const int> culprits)
{
    std::vector<std::string> names;
    for (const int k : culprits.first(std::min(culprits.size(), mostNamed + 1)))
        names.push_back(inQuotes(product.outline.consumers[cluster.members[k]].name));
    const std::string last =
        culprits.size() > names.size() ? counted(std::ssize(culprits) - mostNamed, "other") : names.back();
    names.pop_back();
    return fmt::format("{} and {}", fmt::join(names, ", "), last);
}

/// The strongest link to or from a member.
Place strongestLink(const TableField& field, const SparseMatrix& matrix, const Cluster& cluster, int member)
{
    const auto strength = [](const SparseMatrix::Entry& entry) { return std::abs(entry.value); };
    int row = cluster.members[member];
    int column = cluster.members[std::ranges::max(cluster.matrix.row(member), {}, strength).column];
    if (std::abs(matrix.at(column, row)) >= std::abs(matrix.at(row, column)))
        std::swap(row, column);
    return {field.section, std::string(field.key), row, column};
}

void reportIndefinite(ProductFindings& findings, const TableField& field, const SparseMatrix& matrix,
                      const Cluster& cluster)
{
    const std::vector<int> culprits = culpritsOf(cluster);
    const Place place = strongestLink(field, matrix, cluster, culprits.front());
    const std::string_view action =
        &field == &fields::shortageCorrection ? "a rush delivery to one" : "clearing stock at one";
    const std::string_view effect =
        matrix.at(place.row.value_or(0), place.column.value_or(0)) < 0
            ? "would open as large a gap elsewhere as it closes there, so the corrections would never end"
            : "would help elsewhere as much as it does there, so nothing settles which of them should act";
    findings.error(place,
                   fmt::format("the links among {} are too strong: {} {} (the matrix is not positive "
                               "definite). Bring their shares nearer to zero",
                               namesOf(findings.product(), cluster, culprits), action, effect),
                   Remedy::ScaleLinks);
}

} // namespace

bool checkLinks(ProductFindings& findings, const TableField& field)
{
    if (!checkList(findings, field))
        return false;
    const ProductView& product = findings.product();
    const std::size_t errorsBefore = findings.errorCount();
    const std::vector<double> diagonal = diagonalOf(field.of(product), product.consumerCount());
    for (int j = 0; j < product.consumerCount(); ++j)
        if (diagonal[j] != 1)
            findings.checkNumber({field.section, std::string(field.key), j, j}, "share", diagonal[j],
                                 Range::Positive);
    if (findings.errorCount() == errorsBefore)
        warnOfSlips(findings, field, diagonal);
    if (findings.errorCount() == errorsBefore && isCoupled(field.of(product))) {
        const SparseMatrix matrix = couplingOf(field.of(product), product.consumerCount());
        for (const Cluster& cluster : indefiniteClusters(matrix))
            reportIndefinite(findings, field, matrix, cluster);
    }
    return findings.errorCount() == errorsBefore;
}

} // namespace stochtrans
