#include "core/project/shared_limits.h"

#include "core/support/text.h"

#include <fmt/format.h>

namespace stochtrans {

LimitIndex::LimitIndex(const Outline& outline, std::span<const Limit> limits)
    : suppliers_(outline.supplierCount()), consumers_(outline.consumerCount()),
      limits_(offset(suppliers_ + 1, 0), none)
{
    for (int k = static_cast<int>(limits.size()); k-- > 0;) {
        const Limit& limit = limits[k];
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

std::string routesOf(const Outline& outline, const Limit& limit)
{
    return fmt::format("from {} to {}",
                       limit.supplier ? inQuotes(outline.suppliers[*limit.supplier].name) : "all suppliers",
                       limit.consumer ? inQuotes(outline.consumers[*limit.consumer].name) : "all consumers");
}

} // namespace stochtrans
