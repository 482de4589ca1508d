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

bool hasOwnPlan(const Project& project)
{
    return std::ranges::any_of(project.products,
                               [](const ProductInput& own) { return !own.ownPlan.empty(); });
}

void discardOwnPlans(Project& project)
{

    for (ProductInput& product : project.products)
        product.ownPlan.clear();
}

Project withoutDecisions(Project project)
{
    discardOwnPlans(project);
    project.pins.clear();
    return project;
}

Plan planOf(const Outline& outline, std::span<const Shipment> shipments)
{
    Plan plan(outline.supplierCount(), outline.consumerCount());
    for (const Shipment& own : shipments)
        plan(own.supplier, own.consumer) = own.quantity;
    return plan;
}

bool haveSameRows(const Project& a, const Project& b)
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

void addPin(Project& project, std::string name, const Project& solved, std::span<const Plan> plans,
            bool isSolvers)
{
    std::erase_if(project.pins, [&](const PinnedPlan& pin) { return pin.name == name; });
    if (std::ssize(project.pins) >= caps::pins)
        throw InputError(fmt::format("A scenario keeps at most {} pins. Remove one in Compare.", caps::pins));
    Project kept = withoutDecisions(solved);
    for (int product = 0; product < std::ssize(plans); ++product)
        kept.products[product].ownPlan = shipmentsOf(plans[product]);
    project.pins.push_back({std::move(name), std::make_shared<const Project>(std::move(kept)), isSolvers});
}

} // namespace stochtrans
