#include "core/project/size_caps.h"

#include <stochtrans/validation.h>

#include <fmt/format.h>

namespace stochtrans::caps {

namespace {

void require(std::int64_t count, int limit, std::string_view what)
{
    if (count > limit)
        throw InputError(fmt::format("The scenario has {} {}; the limit is {}.", count, what, limit));
}

} // namespace

void requireNetworkFits(std::int64_t supplierCount, std::int64_t consumerCount)
{
    require(supplierCount, suppliers, "suppliers");
    require(consumerCount, consumers, "consumers");
    require(supplierCount * consumerCount, routes, "routes (suppliers times consumers)");
}

void requireProductsFit(std::int64_t productCount, std::int64_t supplierCount, std::int64_t consumerCount)
{
    requireNetworkFits(supplierCount, consumerCount);
    require(productCount, products, "products");
    require(productCount * consumerCount, productConsumers, "demands (products times consumers)");
    require(productCount * supplierCount * consumerCount, routes,
            "routes (products times suppliers times consumers)");
}

void requireMatrixFits(std::string_view what, std::int64_t consumerCount)
{
    if (consumerCount > coupledConsumers)
        throw InputError(fmt::format("{} is limited to {} consumers; the scenario has {}.", what,
                                     coupledConsumers, consumerCount));
}

void requireLinksFit(std::int64_t linkCount)
{
    if (linkCount > links)
        throw InputError(
            fmt::format("That is {} links for one kind of gap; the limit is {}.", linkCount, links));
}

} // namespace stochtrans::caps
