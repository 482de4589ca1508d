#pragma once

// Several products in one scenario. Nearly everything else works on the scenario of one product, which it
// gets from here.

#include "core/project/field_types.h"

#include <functional>
#include <string>

namespace stochtrans {

/// One for a scenario without products.
[[nodiscard]] inline int productCount(const Scenario& scenario)
{
    return scenario.products.empty() ? 1 : static_cast<int>(scenario.products.size());
}

[[nodiscard]] inline double sizeOf(const Scenario& scenario, int product)
{
    return scenario.products.empty() ? 1 : scenario.products[product].size;
}

/// Whether it has products or limits, and so is more than the scenario of one product.
[[nodiscard]] inline bool isAssortment(const Scenario& scenario)
{
    return !scenario.products.empty() || !scenario.limits.empty();
}

/// Suppliers or consumers as a scenario with products has them: without what belongs to a product.
template <typename Row>
[[nodiscard]] std::vector<Row> sitesOf(const std::vector<Row>& rows)
{
    std::vector<Row> sites;
    sites.reserve(rows.size());
    for (const Row& row : rows)
        sites.push_back({.name = row.name, .location = row.location});
    return sites;
}

/// The rows of a product at a site that has nothing to do with it.
[[nodiscard]] Supplier supplierWithoutStock();
[[nodiscard]] Consumer consumerWithoutDemand();
/// Whether its demand is a fixed 0, or a history without any sale.
[[nodiscard]] bool hasNeverSold(const Consumer& consumer);
/// In the scenario of one product, closes the routes to such consumers, except those that have a minimum.
void closeUnsoldRoutes(Scenario& product);

[[nodiscard]] bool hasOwnTable(const Product& product, const TableField& field);

/// One product as a scenario, without the limits and the pins. It plans for the same period as the others.
[[nodiscard]] Scenario productScenario(const Scenario& scenario, int product);
[[nodiscard]] bool hasOnlySeparableProducts(const Scenario& scenario);
/// One product with the limits all to itself, in its own units. That of a route becomes its capacity.
[[nodiscard]] Scenario soleProduct(const Scenario& scenario, int product);
/// Makes what a scenario without products has into its first.
void splitIntoProducts(Scenario& scenario, std::string name);
/// Makes the rows, tables and events of `single` those of a product. Both must have the same sites and
/// periods.
void storeProduct(Scenario& scenario, int product, Scenario single);
/// Moves the tables and the dates of events that all products agree on to the scenario.
void shareWhatIsCommon(Scenario& scenario);

using Change = std::function<void(Scenario&)>;

/// Lets `change` see one product as the scenario. What it does to stocks, demands and tables holds for that
/// product; names, added and removed rows and periods, and all settings hold for all. If it throws, the
/// scenario is of no further use.
void editProduct(Scenario& scenario, int product, const Change& change);
/// An entry that `change` alters in a shared table follows in each product's own, unless it differed there.
void editAllProducts(Scenario& scenario, const Change& change);

} // namespace stochtrans
