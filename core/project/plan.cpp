#include "core/project/plan.h"

#include "core/project/editing.h"
#include "core/project/fields.h"
#include "core/project/links.h"
#include "core/support/text.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>

namespace stochtrans {
namespace {

/// What sums and quotients of decimal fractions can be off by. It never amounts to a pack.
double slackInPacks(double packs)
{
    return std::min(1e-12 * (1 + std::abs(packs)), 0.1);
}

std::optional<Problem> checkShipment(const Scenario& scenario, int i, int j, double quantity)
{
    const auto problem = [&](Severity severity, const TableField& rule, std::string_view fault) {
        return Problem{severity,
                       {Section::Routes, std::string(rule.key), i, j},
                       fmt::format("The shipment from {} to {} {}.", inQuotes(scenario.suppliers[i].name),
                                   inQuotes(scenario.consumers[j].name), fault)};
    };
    if (const auto fault = rangeFault(quantity, Range::NotNegative))
        return problem(Severity::Error, fields::cost, *fault);
    if (!isOpen(scenario, i, j))
        return problem(Severity::Error, fields::cost, "uses a closed route");
    if (const double capacity = fields::capacity.at(scenario, i, j); quantity > capacity * (1 + planRoundOff))
        return problem(Severity::Error, fields::capacity,
                       fmt::format("is {} over the route's capacity of {}", briefAmount(quantity - capacity),
                                   brief(capacity)));
    // A lock binds the solver. Nothing keeps a lorry from taking more.
    if (const double lock = fields::locked.at(scenario, i, j);
        lock != unlimited && std::abs(quantity - lock) > planRoundOff * lock)
        return problem(
            Severity::Warning, fields::locked,
            fmt::format("is {}, though it is locked at {}", briefAmount(quantity), briefAmount(lock)));
    if (const double least = minimumOf(scenario, i, j); quantity < least * (1 - planRoundOff))
        return problem(Severity::Warning, fields::minimum,
                       fmt::format("is {} below the route's minimum of {}", briefAmount(least - quantity),
                                   brief(least)));
    if (const auto pack = packOf(scenario); pack && packsWithin(quantity, *pack) != packsFor(quantity, *pack))
        return problem(Severity::Warning, fields::cost,
                       pack == 1 ? "is not a whole number" : "is no multiple of the pack of " + brief(*pack));
    return std::nullopt;
}

} // namespace

double capacityOf(const Scenario& scenario, int supplier, int consumer)
{
    const Routes& routes = scenario.routes;
    if (!isOpen(scenario, supplier, consumer))
        return 0;
    return std::min(routes.capacity.empty() ? unlimited : routes.capacity(supplier, consumer),
                    routes.locked.empty() ? unlimited : routes.locked(supplier, consumer));
}

double minimumOf(const Scenario& scenario, int supplier, int consumer)
{
    const Routes& routes = scenario.routes;
    const double lock = routes.locked.empty() ? unlimited : routes.locked(supplier, consumer);
    return std::max(routes.minimum.empty() ? 0 : routes.minimum(supplier, consumer),
                    lock == unlimited ? 0 : lock);
}

bool isLocked(const Scenario& scenario, int supplier, int consumer)
{
    const double least = minimumOf(scenario, supplier, consumer);
    return fields::locked.at(scenario, supplier, consumer) != unlimited ||
           (least > 0 && least == capacityOf(scenario, supplier, consumer));
}

bool keepsLock(const Scenario& scenario, int supplier, int consumer, double quantity)
{
    return isLocked(scenario, supplier, consumer) &&
           std::abs(quantity - minimumOf(scenario, supplier, consumer)) <= planRoundOff * quantity;
}

void setLock(Scenario& scenario, int supplier, int consumer, std::optional<double> quantity)
{
    fields::locked.filled(scenario)(supplier, consumer) = quantity.value_or(unlimited);
    if (!quantity && isLocked(scenario, supplier, consumer))
        scenario.routes.minimum(supplier, consumer) = 0;
    if (!quantity && fields::locked.isDefault(scenario))
        scenario.routes.locked = {};
}

double packsWithin(double quantity, double pack)
{
    return std::floor(quantity / pack + slackInPacks(quantity / pack));
}

double packsFor(double quantity, double pack)
{
    return std::ceil(quantity / pack - slackInPacks(quantity / pack));
}

double withoutRoundOff(double quantity)
{
    const double rounded = std::round(quantity * 1e4) / 1e4;
    return std::abs(rounded - quantity) < 1e-13 * quantity ? rounded : quantity;
}

bool isSeparable(const Scenario& scenario)
{
    return scenario.meetDemand || (!isCoupled(scenario, fields::shortageCorrection) &&
                                   !isCoupled(scenario, fields::surplusCorrection));
}

bool hasStockOnHand(const Scenario& scenario)
{
    return anyConsumer(scenario, [](const Consumer& own) { return own.onHand != 0; });
}

double totalStock(const Scenario& scenario)
{
    double total = 0;
    for (const Supplier& supplier : scenario.suppliers)
        total += supplier.stock;
    return total;
}

std::vector<Penalties> ownPenalties(const Scenario& scenario)
{
    const std::vector<double> shortage = diagonalOf(scenario, fields::shortageCorrection);
    const std::vector<double> surplus = diagonalOf(scenario, fields::surplusCorrection);
    std::vector<Penalties> penalties(scenario.consumers.size());
    for (std::size_t j = 0; j < penalties.size() && !scenario.meetDemand; ++j)
        penalties[j] = {scenario.consumers[j].shortagePenalty / shortage[j],
                        scenario.consumers[j].surplusPenalty / surplus[j]};
    return penalties;
}

std::vector<double> deliveries(const Scenario& scenario, const Plan& plan)
{
    return deliveriesWith(plan, [&](int i, int j) { return yieldOf(scenario, i, j); });
}

std::vector<double> available(const Scenario& scenario, const Plan& plan)
{
    std::vector<double> quantities = deliveries(scenario, plan);
    for (int j = 0; j < scenario.consumerCount(); ++j)
        quantities[j] += scenario.consumers[j].onHand;
    return quantities;
}

double shipped(const Plan& plan, int supplier)
{
    const auto row = plan.row(supplier);
    return std::accumulate(row.begin(), row.end(), 0.0);
}

std::vector<Problem> checkPlan(const Scenario& scenario, const Plan& plan)
{
    std::vector<Problem> problems;
    for (int i = 0; i < plan.rows(); ++i) {
        for (int j = 0; j < plan.columns(); ++j)
            if (plan(i, j) != 0 || minimumOf(scenario, i, j) > 0)
                if (auto problem = checkShipment(scenario, i, j, plan(i, j)))
                    problems.push_back(std::move(*problem));
        const Supplier& supplier = scenario.suppliers[i];
        const double kept = supplier.stock - shipped(plan, i);
        const Place place{Section::Suppliers, "stock", i};
        if (kept < -planRoundOff * supplier.stock)
            problems.push_back(
                {Severity::Error, place,
                 fmt::format("Supplier {} ships {} more than its stock of {}.", inQuotes(supplier.name),
                             briefAmount(-kept), brief(supplier.stock))});
        else if (mustShipAll(scenario, supplier) && kept > planRoundOff * supplier.stock)
            problems.push_back({Severity::Warning, place,
                                fmt::format("Supplier {} must ship all its stock, but keeps {}.",
                                            inQuotes(supplier.name), briefAmount(kept))});
    }
    return problems;
}

Plan carryOver(const Scenario& from, const Plan& plan, const Scenario& to)
{
    return rearranged(plan, matchByName(from.suppliers, to.suppliers),
                      matchByName(from.consumers, to.consumers), [](int, int) { return 0.0; });
}

} // namespace stochtrans
