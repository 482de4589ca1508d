#include "core/project/fields.h"
#include "core/project/history.h"
#include "core/project/links.h"
#include "core/project/locations.h"
#include "core/project/plan.h"
#include "core/random/family.h"
#include "core/support/text.h"
#include "core/validation/checks.h"

#include <fmt/format.h>

#include <algorithm>

namespace stochtrans {
namespace {

/// Whole trucks may pass a demand at no penalty, so nothing would keep them from leaving just to save
/// holding.
void checkDumping(ProductFindings& findings, int i)
{
    const ProductView& product = findings.product();
    double cheapest = closedRoute;
    for (int j = 0; j < product.consumerCount(); ++j)
        cheapest = std::min(cheapest, costOf(product, i, j));
    if (cheapest < product.supplies[i].holdingCost)
        findings.error({Section::Suppliers, "holding_cost", i},
                       "keeping a unit costs more than sending it, which meeting all demand in whole units "
                       "with yields does not support. Give penalties instead");
}

/// A cost such as 999999 that dwarfs the usual costs and every penalty is meant to forbid its route.
void checkProhibitiveCosts(ProductFindings& findings)
{
    const ProductView& product = findings.product();
    const auto costs = fields::cost.of(product).table.values();
    double ordinary = 0;
    for (const Need& need : product.needs)
        ordinary = std::max(ordinary, product.outline.meetDemand ? 0 : need.shortagePenalty);
    double cheapest = closedRoute;
    for (const double cost : costs)
        cheapest = cost > 0 ? std::min(cheapest, cost) : cheapest;
    const double prohibitive = std::max(100 * ordinary, 1000 * cheapest);
    for (int i = 0; i < product.supplierCount(); ++i)
        for (int j = 0; j < product.consumerCount(); ++j)
            if (const double cost = listedCost(product, i, j);
                cost != closedRoute && cost > prohibitive && cost > prohibitive * yieldOf(product, i, j))
                findings.warn({Section::Routes, "cost", i, j},
                              "a cost of " + brief(cost) +
                                  " looks like a way to forbid the route; closing it is more exact",
                              Remedy::CloseRoute);
}

/// The least that arrives from the suppliers that may keep nothing.
double forcedDelivery(const ProductView& product)
{
    double forced = 0;
    for (int i = 0; i < product.supplierCount(); ++i) {
        double leastYield = fields::yield.of(product).table.empty() ? 1 : unlimited;
        for (int j = 0; j < fields::yield.of(product).table.columns(); ++j)
            leastYield = isOpen(product, i, j) ? std::min(leastYield, yieldOf(product, i, j)) : leastYield;
        if (mustShipAll(product.outline, product.supplies[i]) && leastYield != unlimited)
            forced += leastYield * product.supplies[i].stock;
    }
    return forced;
}

void checkDemands(ProductFindings& findings)
{
    const ProductView& product = findings.product();
    double meanDemand = 0;
    bool anyDiscrete = false;
    for (int j = 0; j < product.consumerCount(); ++j) {
        const DistributionPointer demand = makeDistribution(product, j);
        meanDemand += demand->mean();
        if (product.outline.meetDemand && (!isCertain(*demand) || isForecast(product, j)))
            findings.error(
                {Section::Consumers, "type", j},
                "its demand is uncertain, so no plan is sure to meet it. Make it fixed, or give penalties "
                "instead of meeting all demand");
        anyDiscrete = anyDiscrete || demand->support() != Support::Continuous;
        if (const double negative = demand->cdf(-1e-300); negative > 0.01)
            findings.warn(
                {Section::Consumers, "sd", j},
                fmt::format(
                    "demand is negative {}% of the time, and counts as it is. A truncated normal or a "
                    "gamma stays above zero",
                    brief(100 * negative, 2)));
        bool isReached = false;
        for (int i = 0; i < product.supplierCount() && !isReached; ++i)
            isReached = isOpen(product, i, j);
        if (!isReached)
            findings.warn({Section::Consumers, "name", j}, "every route to it is closed");
    }
    if (const double forced = forcedDelivery(product); forced > 1.5 * meanDemand && forced > 0)
        findings.warn(
            {Section::Suppliers, "ship_all"},
            fmt::format(
                "{} must be shipped, far more than the mean demand of {}. Turn off \"ship all\" to let a "
                "supplier keep stock",
                briefAmount(forced), briefAmount(meanDemand)));
    for (const TableField& field : fields::tablesIn(Section::Correction))
        if (anyDiscrete && couplingOf(field.of(product), product.consumerCount()).hasNegativeEntry())
            findings.warn(
                {Section::Correction, std::string(field.key)},
                "a share is negative, and some demand takes only certain values. The cost then jumps where a "
                "delivery meets such a value, so a slightly different plan may cost less than the solver's");
}

/// An entry between a history that draws past periods and a distribution has no effect.
void checkUnusedCorrelation(ProductFindings& findings)
{
    const ProductView& product = findings.product();
    const Table& matrix = fields::correlation.of(product).table;
    std::vector<bool> isByPeriod = drawsPeriods(product);
    for (int j = 0; j < matrix.rows(); ++j)
        isByPeriod[j] = product.awaitsForecast ? canBeForecast(product.needs[j]) : isByPeriod[j];
    for (int j = 0; j < matrix.rows(); ++j)
        for (int other = 0; isByPeriod[j] && other < matrix.columns(); ++other)
            if (!isByPeriod[other] && matrix(j, other) != 0 &&
                product.needs[other].demand.type != DemandType::Fixed) {
                findings.warn({Section::Correlation, std::string(fields::correlation.key), j, other},
                              "this entry and others like it have no effect, as a history is tied only to "
                              "consumers that have records too. Import the history of both, and fit again");
                return;
            }
}

} // namespace

void checkWhole(ProductFindings& findings)
{
    checkShipments(findings);
    if (const ProductView& product = findings.product();
        product.outline.meetDemand && product.pack && !fields::yield.isDefault(product))
        for (int i = 0; i < product.supplierCount(); ++i)
            checkDumping(findings, i);
    checkDemands(findings);
    checkUnusedCorrelation(findings);
    checkProhibitiveCosts(findings);
}

} // namespace stochtrans
