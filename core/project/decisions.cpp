#include "core/project/decisions.h"

#include "core/project/size_caps.h"

#include <stochtrans/validation.h>

#include <fmt/format.h>

#include <algorithm>

namespace stochtrans {
namespace {

std::pair<int, int> routeOf(const Shipment& shipment)
{
    return {shipment.supplier, shipment.consumer};
}

} // namespace

bool hasOwnPlan(const Scenario& scenario)
{
    return !scenario.ownPlan.empty() ||
           std::ranges::any_of(scenario.products, [](const Product& own) { return !own.ownPlan.empty(); });
}

void discardOwnPlans(Scenario& scenario)
{
    scenario.ownPlan.clear();
    for (Product& product : scenario.products)
        product.ownPlan.clear();
}

Scenario withoutDecisions(Scenario scenario)
{
    discardOwnPlans(scenario);
    scenario.pins.clear();
    return scenario;
}

Plan planOf(const Scenario& scenario, std::span<const Shipment> shipments)
{
    Plan plan(scenario.supplierCount(), scenario.consumerCount());
    for (const Shipment& own : shipments)
        plan(own.supplier, own.consumer) = own.quantity;
    return plan;
}

bool haveSameRows(const Scenario& a, const Scenario& b)
{
    const auto sameNames = []<typename Row>(const std::vector<Row>& first, const std::vector<Row>& second) {
        return std::ranges::equal(first, second, {}, &Row::name, &Row::name);
    };
    return sameNames(a.suppliers, b.suppliers) && sameNames(a.consumers, b.consumers) &&
           sameNames(a.products, b.products);
}

const Shipment* shipmentOn(std::span<const Shipment> shipments, int supplier, int consumer)
{
    const auto found = std::ranges::lower_bound(shipments, std::pair(supplier, consumer), {}, routeOf);
    return found != shipments.end() && routeOf(*found) == std::pair(supplier, consumer) ? &*found : nullptr;
}

void sortShipments(std::vector<Shipment>& shipments)
{
    std::ranges::reverse(shipments);
    std::ranges::stable_sort(shipments, {}, routeOf);
    shipments.erase(
        std::unique(shipments.begin(), shipments.end(),
                    [](const Shipment& a, const Shipment& b) { return routeOf(a) == routeOf(b); }),
        shipments.end());
}

std::vector<Shipment> shipmentsChanged(const Plan& from, const Plan& to)
{
    std::vector<Shipment> shipments;
    for (int i = 0; i < to.rows(); ++i)
        for (int j = 0; j < to.columns(); ++j)
            if (to(i, j) != from(i, j))
                shipments.push_back({i, j, to(i, j)});
    return shipments;
}

std::vector<Shipment> shipmentsOf(const Plan& plan)
{
    return shipmentsChanged(Plan(plan.rows(), plan.columns()), plan);
}

void typeShipments(std::vector<Shipment>& own, const Plan& solvers, std::span<const Shipment> typed)
{
    if (own.empty() && !typed.empty())
        own = shipmentsOf(solvers);
    for (const Shipment& shipment : typed)
        own.push_back({shipment.supplier, shipment.consumer, shipment.quantity, true});
    sortShipments(own);
}

void addPin(Scenario& scenario, std::string name, const Scenario& solved, std::span<const Plan> plans,
            bool isSolvers)
{
    std::erase_if(scenario.pins, [&](const Pin& pin) { return pin.name == name; });
    if (std::ssize(scenario.pins) >= caps::pins)
        throw InputError(fmt::format("A scenario keeps at most {} pins. Remove one in Compare.", caps::pins));
    Scenario kept = withoutDecisions(solved);
    for (int product = 0; product < std::ssize(plans); ++product)
        ownPlanOf(kept, product) = shipmentsOf(plans[product]);
    scenario.pins.push_back({std::move(name), std::make_shared<const Scenario>(std::move(kept)), isSolvers});
}

} // namespace stochtrans
