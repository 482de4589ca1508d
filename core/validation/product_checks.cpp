#include "core/project/history.h"
#include "core/project/plan.h"
#include "core/project/products.h"
#include "core/project/shared_limits.h"
#include "core/project/size_caps.h"
#include "core/support/parallel.h"
#include "core/support/text.h"
#include "core/validation/checks.h"

#include <fmt/format.h>

#include <algorithm>
#include <unordered_map>

namespace stochtrans {
namespace {

void checkShape(Findings& findings, int number, int periods)
{
    const Scenario& scenario = findings.scenario();
    const Product& product = scenario.products[number];
    const Place place{Section::Products, "name", number};
    if (product.suppliers.size() != scenario.suppliers.size() ||
        product.consumers.size() != scenario.consumers.size())
        findings.error(place, fmt::format("it has {} and {}, but the scenario has {} and {}",
                                          counted(std::ssize(product.suppliers), "supplier"),
                                          counted(std::ssize(product.consumers), "consumer"),
                                          scenario.supplierCount(), scenario.consumerCount()));
    std::ptrdiff_t longest = 0;
    for (const Consumer& consumer : product.consumers)
        longest = std::max(longest, std::ssize(recordsOf(consumer)));
    if (longest != 0 && longest != periods)
        findings.error(place, fmt::format("its history has {}, but that of another product has {}",
                                          counted(longest, "period"), periods));
}

/// What no product passes alone, they may pass together.
void checkTotalSize(Findings& findings)
{
    const Scenario& scenario = findings.scenario();
    std::size_t values = 0;
    forAllConsumers(scenario,
                    [&](const Consumer& own) { values += own.demand.values.size() + own.records.size(); });
    if (values > caps::demandValues)
        findings.error({Section::Products}, fmt::format("the demands list {} values; the limit is {}", values,
                                                        caps::demandValues));
    std::size_t links = 0;
    for (const TableField& field : fields::tables) {
        const auto countIn = [&](const auto& holder) {
            return field.isSquare() ? field.table(holder).values().size() + field.links(holder).size() : 0;
        };
        for (const Product& product : scenario.products)
            links += hasOwnTable(product, field) ? countIn(product) : countIn(scenario);
    }
    if (links > caps::productLinks)
        findings.error({Section::Products},
                       fmt::format("together they have {} links and correlations; the limit is {}", links,
                                   caps::productLinks));
}

bool hasSoundEnds(const Scenario& scenario, const Limit& limit)
{
    const auto isRow = [](std::optional<int> row, int count) { return !row || (*row >= 0 && *row < count); };
    return isRow(limit.supplier, scenario.supplierCount()) && isRow(limit.consumer, scenario.consumerCount());
}

/// Declines what the limits cannot be priced for. Returns the least that the product must put on each route.
Plan checkUnderLimits(Findings& findings, int product)
{
    const Scenario& whole = findings.scenario();
    const Scenario single = productScenario(whole, product);
    const std::string subject =
        whole.products.empty() ? "the scenario" : "product " + inQuotes(whole.products[product].name);
    if (!isSeparable(single))
        findings.error({Section::Limits}, fmt::format("they cannot be combined with links between consumers, "
                                                      "which {} has. Remove the one or the other",
                                                      subject));
    if (packOf(single) && !fields::yield.isDefault(single))
        findings.error(
            {Section::Limits},
            fmt::format("they cannot be combined with both yields and whole units or packs, which {} has",
                        subject));
    Plan least(single.supplierCount(), single.consumerCount());
    for (int i = 0; i < least.rows() && !(single.routes.minimum.empty() && single.routes.locked.empty()); ++i)
        for (int j = 0; j < least.columns(); ++j)
            least(i, j) = rangeOfRoute(single, i, j).first;
    return least;
}

} // namespace

void checkProducts(Findings& findings)
{
    const Scenario& scenario = findings.scenario();
    const int count = productCount(scenario);
    checkProductRows(findings);
    for (int product = 0, periods = periodCount(scenario); product < count; ++product)
        checkShape(findings, product, periods);
    checkTotalSize(findings);
    if (findings.errorCount() > 0)
        return;

    std::vector<std::vector<Problem>> problems(count);
    forEachIndex(0, count, [&](int product) {
        const Scenario single = productScenario(scenario, product);
        Findings own(single);
        checkOneProduct(own);
        problems[product] = own.problems();
    });
    // A problem that every product has is told once.
    std::unordered_map<std::string, int> sharers;
    for (const std::vector<Problem>& own : problems)
        for (const Problem& problem : own)
            ++sharers[problem.message];
    for (int product = 0; product < count; ++product)
        for (const Problem& problem : problems[product])
            if (sharers[problem.message] < count)
                findings.add(ofProduct({problem}, scenario, product).front());
            else if (product == 0)
                findings.add(problem);
}

void checkLimits(Findings& findings)
{
    const Scenario& scenario = findings.scenario();
    if (std::ssize(scenario.limits) > caps::sharedLimits) {
        findings.error({Section::Limits}, fmt::format("there are {}; the most is {}", scenario.limits.size(),
                                                      caps::sharedLimits));
        return;
    }
    if (!std::ranges::all_of(scenario.limits,
                             [&](const Limit& own) { return hasSoundEnds(scenario, own); })) {
        findings.error({Section::Limits}, "one of them names a supplier or a consumer that there is not");
        return;
    }
    const LimitIndex index(scenario);
    for (int k = 0; k < std::ssize(scenario.limits); ++k) {
        const Limit& limit = scenario.limits[k];
        findings.checkNumber({Section::Limits, "limit", k}, "limit", limit.load, Range::NotNegative);
        if (const int first = index.find(limit.supplier, limit.consumer).value_or(k); first != k)
            findings.error({Section::Limits, "from", k},
                           fmt::format("row {} limits the same routes", first + 1));
    }
    if (scenario.solver.method == Method::FeasibleDirections && !scenario.meetDemand)
        findings.error({Section::Solver, "method"},
                       "feasible-directions cannot keep to shared limits; choose the method surrogate");

    std::vector<Plan> least;
    for (int product = 0; product < productCount(scenario) && findings.errorCount() == 0; ++product)
        least.push_back(checkUnderLimits(findings, product));
    const std::vector<double> loads = loadsOf(scenario, least);
    for (int k = 0; k < std::ssize(loads) && std::ssize(least) == productCount(scenario); ++k)
        if (const double limit = scenario.limits[k].load; loads[k] > limit * (1 + 1e-12))
            findings.error({Section::Limits, "limit", k},
                           fmt::format("the minimums and locks of its routes need {}, which is {} too much",
                                       briefAmount(loads[k]), briefAmount(loads[k] - limit)));
}

} // namespace stochtrans
