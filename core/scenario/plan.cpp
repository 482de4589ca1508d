#include "core/scenario/plan.h"

#include "core/scenario/editing.h"
#include "core/scenario/fields.h"
#include "core/scenario/links.h"
#include "core/support/text.h"

#include <fmt/format.h>

#include <cmath>
#include <numeric>

namespace stochtrans {
namespace {

/// Plans come back from spreadsheets with about this many digits.
constexpr double planRoundOff = 1e-6;

std::optional<Problem> checkShipment(const Scenario& scenario, int i, int j, double quantity)
{
    const auto problem = [&](Severity severity, std::string_view fault) {
        return Problem{severity,
                       {Section::Routes, "cost", i, j},
                       fmt::format("The shipment from {} to {} {}.", inQuotes(scenario.suppliers[i].name),
                                   inQuotes(scenario.consumers[j].name), fault)};
    };
    if (const auto fault = rangeFault(quantity, Range::NotNegative))
        return problem(Severity::Error, *fault);
    if (!isOpen(scenario, i, j))
        return problem(Severity::Error, "uses a closed route");
    if (const double capacity = capacityOf(scenario, i, j); quantity > capacity * (1 + planRoundOff))
        return problem(Severity::Error, fmt::format("is {} over the route's capacity of {}",
                                                    brief(quantity - capacity), brief(capacity)));
    if (scenario.wholeUnits && quantity != std::round(quantity))
        return problem(Severity::Warning, "is not a whole number");
    return std::nullopt;
}

} // namespace

bool isSeparable(const Scenario& scenario)
{
    return scenario.meetDemand || (!isCoupled(scenario, fields::shortageCorrection) &&
                                   !isCoupled(scenario, fields::surplusCorrection));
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
            if (plan(i, j) != 0)
                if (auto problem = checkShipment(scenario, i, j, plan(i, j)))
                    problems.push_back(std::move(*problem));
        const Supplier& supplier = scenario.suppliers[i];
        const double kept = supplier.stock - shipped(plan, i);
        const Place place{Section::Suppliers, "stock", i};
        if (kept < -planRoundOff * supplier.stock)
            problems.push_back({Severity::Error, place,
                                fmt::format("Supplier {} ships {} more than its stock of {}.",
                                            inQuotes(supplier.name), brief(-kept), brief(supplier.stock))});
        else if (mustShipAll(scenario, supplier) && kept > planRoundOff * supplier.stock)
            problems.push_back({Severity::Warning, place,
                                fmt::format("Supplier {} must ship all its stock, but keeps {}.",
                                            inQuotes(supplier.name), brief(kept))});
    }
    return problems;
}

Plan carryOver(const Scenario& from, const Plan& plan, const Scenario& to)
{
    return rearranged(plan, matchByName(from.suppliers, to.suppliers),
                      matchByName(from.consumers, to.consumers), [](int, int) { return 0.0; });
}

} // namespace stochtrans
