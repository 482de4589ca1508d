#include "core/project/conversion.h"

#include <tuple>

namespace stochtrans {

namespace {

// These name the same things on both sides, so that one assignment converts either way.
constexpr auto supplyParts = [](auto& own) { return std::tie(own.stock, own.shipAll, own.holdingCost); };
constexpr auto needParts = [](auto& own) {
    return std::tie(own.demand, own.shortagePenalty, own.surplusPenalty, own.serviceLevel, own.records,
                    own.events, own.onHand);
};
constexpr auto siteParts = [](auto& own) { return std::tie(own.name, own.location); };

auto detailsIn(auto& product)
{
    return std::tie(product.name, product.size, product.pack, product.shipsUnsold, product.events);
}

auto settingsIn(auto& own)
{
    return std::tie(own.name, own.notes, own.quantityUnit, own.currency, own.solver, own.meetDemand,
                    own.limits, own.tariff, own.wholeUnits, own.pack, own.calendar, own.historyWeights,
                    own.zerosAreClosed, own.importChoices, own.unreadableEntries);
}

auto matricesIn(auto& own)
{
    return std::tie(own.cost.table, own.costSd.table, own.capacity.table, own.yield.table, own.minimum.table,
                    own.locked.table, own.shortage.table, own.shortage.links, own.surplus.table,
                    own.surplus.links, own.correlation.table, own.correlation.common);
}

auto publicMatricesIn(auto& own)
{
    return std::tie(own.routes.cost, own.routes.costSd, own.routes.capacity, own.routes.yield,
                    own.routes.minimum, own.routes.locked, own.correction.shortage,
                    own.correction.shortageLinks, own.correction.surplus, own.correction.surplusLinks,
                    own.correlation.matrix, own.correlation.common);
}

template <typename From, typename To, typename Parts>
void copyEach(const std::vector<From>& from, std::vector<To>& to, Parts partsOf)
{
    to.resize(from.size());
    for (std::size_t k = 0; k < from.size(); ++k)
        partsOf(to[k]) = partsOf(from[k]);
}

/// From a Scenario or a Product...
void takeRows(const auto& holder, ProductInput& product)
{
    copyEach(holder.suppliers, product.supplies, supplyParts);
    copyEach(holder.consumers, product.needs, needParts);
    product.ownPlan = holder.ownPlan;
}

/// ...and back.
void giveRows(const ProductInput& product, auto& holder)
{
    copyEach(product.supplies, holder.suppliers, supplyParts);
    copyEach(product.needs, holder.consumers, needParts);
    holder.ownPlan = product.ownPlan;
}

} // namespace

Project projectOf(const Scenario& scenario)
{
    Project project;
    settingsIn(project) = settingsIn(scenario);
    matricesIn(project.tables) = publicMatricesIn(scenario);
    copyEach(scenario.suppliers, project.suppliers, siteParts);
    copyEach(scenario.consumers, project.consumers, siteParts);
    project.listsProducts = !scenario.products.empty();
    if (project.listsProducts)
        project.products.clear();
    else
        takeRows(scenario, project.products.front());
    for (const Product& product : scenario.products) {
        ProductInput& own = project.products.emplace_back();
        detailsIn(own) = detailsIn(product);
        matricesIn(own.tables) = publicMatricesIn(product);
        takeRows(product, own);
    }
    for (const Pin& pin : scenario.pins)
        project.pins.push_back(
            {pin.name, std::make_shared<const Project>(projectOf(*pin.scenario)), pin.isSolvers});
    return project;
}

Scenario scenarioOf(const Project& project)
{
    Scenario scenario;
    settingsIn(scenario) = settingsIn(project);
    publicMatricesIn(scenario) = matricesIn(project.tables);
    copyEach(project.suppliers, scenario.suppliers, siteParts);
    copyEach(project.consumers, scenario.consumers, siteParts);
    if (!project.listsProducts)
        giveRows(project.products.front(), scenario);
    for (const ProductInput& own :
         project.listsProducts ? project.products : std::span<const ProductInput>()) {
        Product& product = scenario.products.emplace_back();
        detailsIn(product) = detailsIn(own);
        publicMatricesIn(product) = matricesIn(own.tables);
        giveRows(own, product);
    }
    for (const PinnedPlan& pin : project.pins)
        scenario.pins.push_back(
            {pin.name, std::make_shared<const Scenario>(scenarioOf(*pin.project)), pin.isSolvers});
    return scenario;
}

} // namespace stochtrans
