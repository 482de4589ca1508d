#include "core/project/products.h"

#include "core/project/calendar.h"
#include "core/project/editing.h"
#include "core/project/equality.h"
#include "core/project/fields.h"

#include <algorithm>
#include <cmath>
#include <iterator>
#include <utility>

namespace stochtrans {
namespace {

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

void shareDates(Project& project, const std::string& name)
{
    std::vector<Date> common = datesIn(project.products.front().events, name);
    for (const ProductInput& product : project.products)
        common = datesWithout(common, datesWithout(common, datesIn(product.events, name)));
    addDates(project.calendar.events, name, common);
    for (ProductInput& product : project.products) {
        eventNamed(product.events, name).dates = datesWithout(datesIn(product.events, name), common);
        std::erase_if(product.events, [](const Event& own) { return own.dates.empty(); });
    }
}

void followInOwnTables(Project& project, const TableField& field, std::span<const double> is)
{
    const std::span<const double> was = field.of(project.tables).table.values();
    for (ProductInput& product : project.products) {
        const std::span<double> own = field.of(product.tables).table.values();
        for (std::size_t route = 0; route < std::min(own.size(), is.size()); ++route)
            if (isSameNumber(own[route], route < was.size() ? was[route] : field.blank))
                own[route] = is[route];
    }
}

Tables tablesOf(const Project& project, int product)
{
    Tables tables;
    for (const TableField& field : fields::tables)
        field.of(tables) = field.of(viewOf(project, product));
    return tables;
}

} // namespace

bool hasNeverSold(const Need& need)
{
    const Demand& demand = need.demand;
    return demand.type == DemandType::Fixed
               ? demand.value == 0
               : demand.type == DemandType::History &&
                     std::ranges::none_of(demand.values, [](double record) { return record > 0; });
}

std::vector<bool> unsoldConsumers(const Project& project, int product)
{
    const ProductInput& own = project.products[product];
    std::vector<bool> unsold;
    for (const Need& need : own.needs)
        unsold.push_back(project.listsProducts && !own.shipsUnsold && hasNeverSold(need));
    return unsold;
}

void listProducts(Project& project, std::string name)
{
    ProductInput& only = project.products.front();
    only.name = std::move(name);
    only.shipsUnsold = std::ranges::any_of(only.needs, hasNeverSold);
    only.tables.locked = std::exchange(project.tables.locked, {}); // A lock is of one shipment.
    project.listsProducts = true;
}

void keepOnlyProduct(Project& project, int product)
{
    const std::optional<Date> planned = plannedDate(project);
    project.tables = tablesOf(project, product);
    project.calendar.events = eventsOf(project, product);
    ProductInput own = std::move(project.products[product]);
    project.products = {{.supplies = std::move(own.supplies),
                         .needs = std::move(own.needs),
                         .ownPlan = std::move(own.ownPlan)}};
    project.listsProducts = false;
    project.pack = own.pack ? own.pack : project.pack;
    dropUnusedPeriods(project);
    if (planned && isDated(project) && plannedDate(project) != planned)
        setPlanFor(project.calendar, isoText(*planned));

    for (Limit limit : std::exchange(project.limits, {})) {
        limit.load /= own.size;
        if (limit.supplier && limit.consumer && !std::isnan(limit.load)) {
            double& capacity =
                fields::capacity.filled(project.tables.capacity, project)(*limit.supplier, *limit.consumer);
            capacity = std::min(capacity, limit.load);
        } else {
            project.limits.push_back(limit);
        }
    }
}

void setMatrix(Project& project, std::optional<int> product, const TableField& field, Matrix matrix)
{
    Matrix& shared = field.of(project.tables);
    if (!product || !project.listsProducts) {
        if (!field.isSquare())
            followInOwnTables(project, field, matrix.table.values());
        shared = std::move(matrix);
        return;
    }
    // An empty table cannot say that it is meant so. The others must then keep the shared one as their own.
    if (matrix.empty()) {
        for (ProductInput& other : project.products)
            if (field.of(other.tables).empty())
                field.of(other.tables) = shared;
        shared = {};
    }
    field.of(project.products[*product].tables) = matrix == shared ? Matrix() : std::move(matrix);
}

void editMatrix(Project& project, std::optional<int> product, const TableField& field,
                const std::function<void(Matrix&)>& change)
{
    Matrix matrix = field.of(viewOf(project, product));
    change(matrix);
    setMatrix(project, product, field, std::move(matrix));
}

void setLocks(Project& project, int product, std::span<const Lock> locks)
{
    Tables tables = tablesOf(project, product);
    for (const Lock& lock : locks)
        setLock(tables, project, lock);
    setMatrix(project, product, fields::locked, std::move(tables.locked));
    setMatrix(project, product, fields::minimum, std::move(tables.minimum));
}

std::vector<Event> eventsOf(const Project& project, std::optional<int> product)
{
    std::vector<Event> events = project.calendar.events;
    const std::span<const Event> own = product ? project.products[*product].events : std::span<const Event>();
    for (const Event& event : own)
        addDates(events, event.name, datesIn(own, event.name));
    return events;
}

void setEvents(Project& project, int product, std::span<const Event> events)
{
    if (!project.listsProducts) {
        project.calendar.events = std::vector(events.begin(), events.end());
        return;
    }
    for (const Event& event : events)
        eventNamed(project.calendar.events, event.name);
    project.products[product].events.clear();
    for (Event& shared : project.calendar.events) {
        const std::vector<Date> before = datesIn({&shared, 1}, shared.name);
        const std::vector<Date> own = datesIn(events, shared.name);
        if (const std::vector<Date> dropped = datesWithout(before, own); !dropped.empty()) {
            shared.dates = datesWithout(before, dropped);
            for (ProductInput& other : project.products)
                if (&other != &project.products[product])
                    addDates(other.events, shared.name, dropped);
        }
        addDates(project.products[product].events, shared.name, datesWithout(own, before));
    }
}

void setTakesPlace(Project& project, std::optional<int> product, std::string_view event, Date date, bool isOn)
{
    const PeriodLength period = project.calendar.period;
    const auto hasOwnDates = [&](const ProductInput& own) {
        return std::ranges::count(own.events, event, &Event::name) > 0;
    };
    if (product && std::ranges::any_of(project.products, hasOwnDates)) {
        std::vector<Event> events = eventsOf(project, product);
        setTakesPlace(eventNamed(events, event), date, period, isOn);
        setEvents(project, *product, events);
        return;
    }
    setTakesPlace(eventNamed(project.calendar.events, event), date, period, isOn);
    for (ProductInput& own : project.products)
        if (hasOwnDates(own))
            setTakesPlace(eventNamed(own.events, event), date, period, false);
}

void shareWhatIsCommon(Project& project)
{
    for (const TableField& field : fields::tables) {
        const Matrix& first = field.of(project.products.front().tables);
        const auto agrees = [&](const ProductInput& own) { return field.of(own.tables) == first; };
        if (first.empty() || !std::ranges::all_of(project.products, agrees))
            continue;
        field.of(project.tables) = first;
        for (ProductInput& product : project.products)
            field.of(product.tables) = {};
    }
    for (const Event& event : std::vector(project.calendar.events))
        shareDates(project, event.name);
}

} // namespace stochtrans
