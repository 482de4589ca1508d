#include "core/project/products.h"

#include "core/project/calendar.h"
#include "core/project/editing.h"
#include "core/project/equality.h"
#include "core/project/fields.h"
#include "core/project/locations.h"

#include <algorithm>
#include <iterator>
#include <utility>

namespace stochtrans {
namespace {

// In these three, a table stands for its links or its common value too.

template <typename From, typename To>
void copyTable(const TableField& field, const From& from, To& to)
{
    field.access(to) = field.table(from);
    if (field.accessLinks != nullptr)
        field.accessLinks(to).assign(field.links(from).begin(), field.links(from).end());
    if (field.section == Section::Correlation)
        to.correlation.common = from.correlation.common;
}

template <typename Holder>
bool holdsTable(const TableField& field, const Holder& holder)
{
    return !field.table(holder).empty() || !field.links(holder).empty() ||
           (field.section == Section::Correlation && holder.correlation.common != 0);
}

template <typename First, typename Second>
bool haveSameTable(const TableField& field, const First& first, const Second& second)
{
    return sameNumbers(field.table(first).values(), field.table(second).values()) &&
           std::ranges::equal(field.links(first), field.links(second)) &&
           (field.section != Section::Correlation || first.correlation.common == second.correlation.common);
}

template <typename Row>
std::vector<Row> atSites(std::vector<Row> rows, const std::vector<Row>& sites)
{
    for (std::size_t k = 0; k < rows.size(); ++k) {
        rows[k].name = k < sites.size() ? sites[k].name : "";
        rows[k].location = k < sites.size() ? sites[k].location : std::nullopt;
    }
    return rows;
}

std::vector<Date> datesIn(std::span<const Event> events, std::string_view name)
{
    const auto found = std::ranges::find(events, name, &Event::name);
    std::vector<Date> dates = found == events.end() ? std::vector<Date>() : found->dates;
    std::ranges::sort(dates);
    return dates;
}

std::vector<Date> datesWithout(const std::vector<Date>& sorted, const std::vector<Date>& others)
{
    std::vector<Date> rest;
    std::ranges::set_difference(sorted, others, std::back_inserter(rest));
    return rest;
}

void addDates(std::vector<Event>& events, std::string_view name, const std::vector<Date>& sorted)
{
    if (sorted.empty())
        return;
    std::vector<Date> all;
    std::ranges::set_union(datesIn(events, name), sorted, std::back_inserter(all));
    eventNamed(events, name).dates = std::move(all);
}

/// With every setting as it is in the scenario.
Scenario withPartsOf(const Scenario& scenario, const Product& product)
{
    // Member by member, as a copy of the whole would copy every other product too.
    Scenario single{.name = scenario.name,
                    .notes = scenario.notes,
                    .quantityUnit = scenario.quantityUnit,
                    .currency = scenario.currency,
                    .suppliers = atSites(product.suppliers, scenario.suppliers),
                    .consumers = atSites(product.consumers, scenario.consumers),
                    .historyWeights = scenario.historyWeights,
                    .wholeUnits = scenario.wholeUnits,
                    .solver = scenario.solver,
                    .unreadableEntries = scenario.unreadableEntries,
                    .meetDemand = scenario.meetDemand,
                    .importChoices = scenario.importChoices,
                    .calendar = scenario.calendar,
                    .zerosAreClosed = scenario.zerosAreClosed,
                    .pack = scenario.pack,
                    .tariff = scenario.tariff,
                    .ownPlan = product.ownPlan};
    for (const TableField& field : fields::tables)
        hasOwnTable(product, field) ? copyTable(field, product, single) : copyTable(field, scenario, single);
    for (const Event& event : product.events)
        addDates(single.calendar.events, event.name, datesIn(product.events, event.name));
    return single;
}

void storeTable(Scenario& scenario, int product, const TableField& field, const Scenario& single)
{
    const bool isShared = haveSameTable(field, single, scenario);
    // An empty table cannot say that it is meant so. The others must then keep the shared one as their own.
    if (!isShared && !holdsTable(field, single)) {
        for (Product& other : scenario.products)
            if (!hasOwnTable(other, field))
                copyTable(field, scenario, other);
        copyTable(field, single, scenario);
    }
    isShared ? copyTable(field, Product(), scenario.products[product])
             : copyTable(field, single, scenario.products[product]);
}

void storeEvents(Scenario& scenario, int product, std::span<const Event> events)
{
    for (const Event& event : events)
        eventNamed(scenario.calendar.events, event.name);
    scenario.products[product].events.clear();
    for (Event& shared : scenario.calendar.events) {
        const std::vector<Date> before = datesIn({&shared, 1}, shared.name);
        const std::vector<Date> own = datesIn(events, shared.name);
        if (const std::vector<Date> dropped = datesWithout(before, own); !dropped.empty()) {
            shared.dates = datesWithout(before, dropped);
            for (Product& other : scenario.products)
                if (&other != &scenario.products[product])
                    addDates(other.events, shared.name, dropped);
        }
        addDates(scenario.products[product].events, shared.name, datesWithout(own, before));
    }
}

void shareDates(Scenario& scenario, const std::string& name)
{
    std::vector<Date> common = datesIn(scenario.products.front().events, name);
    for (const Product& product : scenario.products)
        common = datesWithout(common, datesWithout(common, datesIn(product.events, name)));
    addDates(scenario.calendar.events, name, common);
    for (Product& product : scenario.products) {
        eventNamed(product.events, name).dates = datesWithout(datesIn(product.events, name), common);
        std::erase_if(product.events, [](const Event& own) { return own.dates.empty(); });
    }
}

bool differsByProduct(const Scenario& scenario, std::string_view event)
{
    return std::ranges::any_of(scenario.products, [&](const Product& own) {
        return std::ranges::count(own.events, event, &Event::name) > 0;
    });
}

} // namespace

Supplier supplierWithoutStock()
{
    return {.shipAll = false};
}

Consumer consumerWithoutDemand()
{
    return {.demand = {.type = DemandType::Fixed}};
}

bool hasNeverSold(const Consumer& consumer)
{
    const Demand& demand = consumer.demand;
    return demand.type == DemandType::Fixed
               ? demand.value == 0
               : demand.type == DemandType::History &&
                     std::ranges::none_of(demand.values, [](double record) { return record > 0; });
}

void closeUnsoldRoutes(Scenario& product)
{
    for (int j = 0; j < product.consumerCount(); ++j)
        if (hasNeverSold(product.consumers[j]))
            for (int i = 0; i < product.supplierCount(); ++i)
                if (minimumOf(product, i, j) == 0)
                    product.routes.cost(i, j) = closedRoute;
}

bool hasOwnTable(const Product& product, const TableField& field)
{
    return holdsTable(field, product);
}

Scenario productScenario(const Scenario& scenario, int product)
{
    if (scenario.products.empty()) {
        Scenario single = scenario;
        single.limits.clear();
        single.pins.clear();
        return single;
    }
    const Product& own = scenario.products[product];
    Scenario single = withPartsOf(scenario, own);
    single.pack = own.pack ? own.pack : scenario.pack;
    dropUnusedPeriods(single);
    if (single.calendar.planFor == PlanFor::NextPeriod && isDated(single))
        if (const Date next = nextDate(scenario); next != nextDate(single)) {
            single.calendar.planFor = PlanFor::GivenDate;
            single.calendar.planDate = next;
        }
    return single;
}

bool hasOnlySeparableProducts(const Scenario& scenario)
{
    for (int product = 0; product < std::ssize(scenario.products); ++product)
        if (!isSeparable(productScenario(scenario, product)))
            return false;
    return !scenario.products.empty() || isSeparable(scenario);
}

Scenario soleProduct(const Scenario& scenario, int product)
{
    Scenario single = productScenario(scenario, product);
    single.pins = scenario.pins;
    for (Limit limit : scenario.limits) {
        limit.load /= sizeOf(scenario, product);
        if (limit.supplier && limit.consumer && !std::isnan(limit.load)) {
            double& capacity = fields::capacity.filled(single)(*limit.supplier, *limit.consumer);
            capacity = std::min(capacity, limit.load);
        } else {
            single.limits.push_back(limit);
        }
    }
    return single;
}

void splitIntoProducts(Scenario& scenario, std::string name)
{
    scenario.products = {{.name = std::move(name),
                          .suppliers = atSites(scenario.suppliers, {}),
                          .consumers = atSites(scenario.consumers, {}),
                          .ownPlan = std::exchange(scenario.ownPlan, {})}};
    scenario.suppliers = sitesOf(scenario.suppliers);
    scenario.consumers = sitesOf(scenario.consumers);
    std::swap(scenario.products.front().routes.locked, scenario.routes.locked); // A lock is of one shipment.
}

void storeProduct(Scenario& scenario, int product, Scenario single)
{
    for (const TableField& field : fields::tables)
        storeTable(scenario, product, field, single);
    if (isDated(single))
        storeEvents(scenario, product, single.calendar.events);
    scenario.products[product].ownPlan = std::move(single.ownPlan);
    scenario.products[product].suppliers = atSites(std::move(single.suppliers), {});
    scenario.products[product].consumers = atSites(std::move(single.consumers), {});
}

void shareWhatIsCommon(Scenario& scenario)
{
    for (const TableField& field : fields::tables) {
        const Product& first = scenario.products.front();
        const auto agrees = [&](const Product& own) { return haveSameTable(field, own, first); };
        if (!hasOwnTable(first, field) || !std::ranges::all_of(scenario.products, agrees))
            continue;
        copyTable(field, first, scenario);
        for (Product& product : scenario.products)
            copyTable(field, Product(), product);
    }
    for (const Event& event : std::vector(scenario.calendar.events))
        shareDates(scenario, event.name);
}

void editProduct(Scenario& scenario, int product, const Change& change)
{
    // The products and the limits come along, so that they follow any change of the rows or the periods. So
    // do the shared tables, as those of one more product.
    Scenario edited = withPartsOf(scenario, scenario.products[product]);
    edited.products = std::move(scenario.products);
    edited.products[product].consumers.clear();
    edited.products.push_back({.routes = std::move(scenario.routes),
                               .correction = std::move(scenario.correction),
                               .correlation = std::move(scenario.correlation)});
    edited.limits = std::move(scenario.limits);
    edited.pins = std::move(scenario.pins);
    change(edited);
    Product shared = std::move(edited.products.back());
    edited.products.pop_back();
    if (shared.routes.cost.empty())
        shared.routes.cost = Table(edited.supplierCount(), edited.consumerCount(), blankCost(edited));

    Scenario single{.suppliers = std::exchange(edited.suppliers, sitesOf(edited.suppliers)),
                    .consumers = std::exchange(edited.consumers, sitesOf(edited.consumers)),
                    .routes = std::exchange(edited.routes, std::move(shared.routes)),
                    .correction = std::exchange(edited.correction, std::move(shared.correction)),
                    .correlation = std::exchange(edited.correlation, std::move(shared.correlation)),
                    .calendar = edited.calendar,
                    .ownPlan = std::exchange(edited.ownPlan, {})};
    // An event that has been the same for all products, as a holiday is, stays so.
    for (Event& event : edited.calendar.events)
        if (differsByProduct(edited, event.name))
            event.dates = datesIn(scenario.calendar.events, event.name);
    scenario = std::move(edited);
    storeProduct(scenario, product, std::move(single));
    dropUnusedPeriods(scenario);
}

void editAllProducts(Scenario& scenario, const Change& change)
{
    Product before{.routes = scenario.products.empty() ? Routes() : scenario.routes};
    change(scenario);
    if (before.routes.cost.rows() != scenario.supplierCount() ||
        before.routes.cost.columns() != scenario.consumerCount())
        return;
    for (const TableField& field : fields::tablesIn(Section::Routes)) {
        const std::span<const double> was = field.table(before).values();
        const std::span<const double> is = field.table(scenario).values();
        for (std::size_t route = 0; route < is.size(); ++route)
            if (const double old = was.empty() ? field.blank : was[route]; !isSameNumber(old, is[route]))
                for (Product& product : scenario.products)
                    if (Table& own = field.access(product);
                        !own.empty() && isSameNumber(own.values()[route], old))
                        own.values()[route] = is[route];
    }
}

} // namespace stochtrans
