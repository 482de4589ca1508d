#include "core/project/shared_limits.h"

#include "core/project/plan.h"
#include "core/project/products.h"
#include "core/support/text.h"

#include <fmt/format.h>

namespace stochtrans {

LimitIndex::LimitIndex(const Scenario& scenario)
    : suppliers_(scenario.supplierCount()), consumers_(scenario.consumerCount()),
      limits_(offset(suppliers_ + 1, 0), none)
{
    for (int k = static_cast<int>(scenario.limits.size()); k-- > 0;) {
        const Limit& limit = scenario.limits[k];
        limits_[offset(limit.supplier.value_or(suppliers_), limit.consumer.value_or(consumers_))] = k;
    }
}

std::optional<int> LimitIndex::find(std::optional<int> supplier, std::optional<int> consumer) const
{
    const int limit = limits_[offset(supplier.value_or(suppliers_), consumer.value_or(consumers_))];
    return limit == none ? std::nullopt : std::optional(limit);
}

void LimitIndex::addLoads(const Plan& plan, double size, std::span<double> loads) const
{
    for (int i = 0; i < plan.rows(); ++i)
        for (int j = 0; j < plan.columns(); ++j)
            if (const double quantity = plan(i, j); quantity != 0)
                forEachOn(i, j, [&](int limit) { loads[limit] += size * quantity; });
}

std::string routesOf(const Scenario& scenario, const Limit& limit)
{
    return fmt::format("from {} to {}",
                       limit.supplier ? inQuotes(scenario.suppliers[*limit.supplier].name) : "all suppliers",
                       limit.consumer ? inQuotes(scenario.consumers[*limit.consumer].name) : "all consumers");
}

std::vector<double> loadsOf(const Scenario& scenario, std::span<const Plan> plans)
{
    std::vector<double> loads(scenario.limits.size());
    if (loads.empty())
        return loads;
    const LimitIndex index(scenario);
    for (int product = 0; product < std::ssize(plans); ++product)
        index.addLoads(plans[product], sizeOf(scenario, product), loads);
    return loads;
}

std::vector<Problem> checkLoads(const Scenario& scenario, std::span<const Plan> plans)
{
    std::vector<Problem> problems;
    const std::vector<double> loads = loadsOf(scenario, plans);
    for (int k = 0; k < std::ssize(loads); ++k)
        if (const Limit& limit = scenario.limits[k]; loads[k] > limit.load * (1 + planRoundOff)) {
            const Place place{Section::Limits, "limit", k};
            problems.push_back(
                {Severity::Error, place,
                 fmt::format("The load {} is {} over its limit of {}.", routesOf(scenario, limit),
                             briefAmount(loads[k] - limit.load), brief(limit.load))});
        }
    return problems;
}

} // namespace stochtrans
