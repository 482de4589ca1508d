#include "core/project/history.h"
#include "core/project/plan.h"
#include "core/project/shared_limits.h"
#include "core/project/size_caps.h"
#include "core/support/text.h"
#include "core/validation/checks.h"

#include <fmt/format.h>

#include <algorithm>

namespace stochtrans {
namespace {

void checkShape(Findings& findings, const Project& project, int number, int periods)
{
    const ProductInput& product = project.products[number];
    const Place place{Section::Products, "name", number};
    if (product.supplies.size() != project.suppliers.size() ||
        product.needs.size() != project.consumers.size())
        findings.error(place, fmt::format("it has {} and {}, but the scenario has {} and {}",
                                          counted(std::ssize(product.supplies), "supplier"),
                                          counted(std::ssize(product.needs), "consumer"),
                                          project.supplierCount(), project.consumerCount()));
    if (const int longest = periodCount(product.needs); longest != 0 && longest != periods)
        findings.error(place, fmt::format("its history has {}, but that of another product has {}",
                                          counted(longest, "period"), periods));
}

void checkTotalSize(Findings& findings, const Project& project)
{
    std::size_t values = 0;
    forAllNeeds(project, [&](const Need& own) { values += own.demand.values.size() + own.records.size(); });
    if (values > caps::demandValues)
        findings.error({Section::History}, fmt::format("the demands list {} values; the limit is {}", values,
                                                       caps::demandValues));
    std::size_t links = 0;
    for (int product = 0; product < project.productCount(); ++product)
        for (const TableField& field : fields::tables)
            if (const Matrix& matrix = field.of(viewOf(project, product)); field.isSquare())
                links += matrix.table.values().size() + matrix.links.size();
    if (links > caps::productLinks)
        findings.error({Section::Products},
                       fmt::format("together they have {} links and correlations; the limit is {}", links,
                                   caps::productLinks));
}

bool hasSoundEnds(const Outline& outline, const Limit& limit)
{
    const auto isRow = [](std::optional<int> row, int count) { return !row || (*row >= 0 && *row < count); };
    return isRow(limit.supplier, outline.supplierCount()) && isRow(limit.consumer, outline.consumerCount());
}

void checkLeastLoads(Findings& findings, const Project& project, const LimitIndex& index)
{
    std::vector<double> loads(project.limits.size());
    for (int product = 0; product < project.productCount(); ++product)
        if (const ProductView view = viewOf(project, product); hasMinimums(view)) {
            Plan least(view.supplierCount(), view.consumerCount());
            for (int i = 0; i < least.rows(); ++i)
                for (int j = 0; j < least.columns(); ++j)
                    least(i, j) = rangeOfRoute(view, i, j).first;
            index.addLoads(least, project.products[product].size, loads);
        }
    for (int k = 0; k < std::ssize(loads); ++k)
        if (const double limit = project.limits[k].load; loads[k] > limit * (1 + 1e-12))
            findings.error({Section::Limits, "limit", k},
                           fmt::format("the minimums and locks of its routes need {}, which is {} too much",
                                       briefAmount(loads[k]), briefAmount(loads[k] - limit)));
}

} // namespace

bool checkShapes(Findings& findings, const Project& project)
{
    const std::size_t errorsBefore = findings.errorCount();
    for (int product = 0, periods = periodCount(project); product < project.productCount(); ++product)
        checkShape(findings, project, product, periods);
    checkTotalSize(findings, project);
    return findings.errorCount() == errorsBefore;
}

void checkLimits(Findings& findings, const Project& project)
{
    if (std::ssize(project.limits) > caps::sharedLimits) {
        findings.error({Section::Limits}, fmt::format("there are {}; the most is {}", project.limits.size(),
                                                      caps::sharedLimits));
        return;
    }
    if (!std::ranges::all_of(project.limits, [&](const Limit& own) { return hasSoundEnds(project, own); })) {
        findings.error({Section::Limits}, "one of them names a supplier or a consumer that there is not");
        return;
    }
    const LimitIndex index(project, project.limits);
    for (int k = 0; k < std::ssize(project.limits); ++k) {
        const Limit& limit = project.limits[k];
        findings.checkNumber({Section::Limits, "limit", k}, "limit", limit.load, Range::NotNegative);
        if (const int first = index.find(limit.supplier, limit.consumer).value_or(k); first != k)
            findings.error({Section::Limits, "from", k},
                           fmt::format("row {} limits the same routes", first + 1));
    }
    if (findings.errorCount() == 0)
        checkLeastLoads(findings, project, index);
}

} // namespace stochtrans
