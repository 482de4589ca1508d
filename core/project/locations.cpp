#include "core/project/locations.h"

#include "core/project/equality.h"
#include "core/project/size_caps.h"
#include "core/project/unreadable.h"
#include "core/support/parallel.h"

#include <GeographicLib/Geodesic.hpp>

#include <algorithm>
#include <mutex>
#include <numbers>

namespace stochtrans {
namespace {

struct Distances {
    std::vector<std::optional<Location>> locations;
    Table kilometres;
};

// A geodesic takes a microsecond or two, so those of 100 x 1,000 routes take longer than solving. Each
// product and each solve after an edit asks for the same ones, so the last table is kept.
std::shared_ptr<const Distances> distancesOf(const Scenario& scenario)
{
    static std::mutex mutex;
    static std::shared_ptr<const Distances> last;

    auto fresh = std::make_shared<Distances>();
    for (const SiteRow& site : allSites(scenario))
        fresh->locations.push_back(site.location(scenario));
    if (const std::scoped_lock lock(mutex);
        last && last->kilometres.rows() == scenario.supplierCount() && last->locations == fresh->locations)
        return last;

    fresh->kilometres = Table(scenario.supplierCount(), scenario.consumerCount(), missing);
    forEachIndex(0, scenario.consumerCount(), [&](int j) {
        for (int i = 0; i < scenario.supplierCount(); ++i)
            if (const auto& from = scenario.suppliers[i].location, &to = scenario.consumers[j].location;
                from && to)
                fresh->kilometres(i, j) = kilometresBetween(*from, *to);
    });
    const std::scoped_lock lock(mutex);
    return last = fresh;
}

double priceOf(const std::optional<Tariff>& tariff, double kilometres)
{
    return tariff ? tariff->rate * tariff->detour * kilometres : missing;
}

} // namespace

std::vector<SiteRow> allSites(const Scenario& scenario)
{
    std::vector<SiteRow> sites;
    sites.reserve(scenario.suppliers.size() + scenario.consumers.size());
    for (int i = 0; i < scenario.supplierCount(); ++i)
        sites.push_back({Section::Suppliers, i});
    for (int j = 0; j < scenario.consumerCount(); ++j)
        sites.push_back({Section::Consumers, j});
    return sites;
}

bool isSound(const std::optional<Location>& location)
{
    return location && isInRange(location->latitude, Range::Latitude) &&
           isInRange(location->longitude, Range::Longitude);
}

bool isSameLocation(const std::optional<Location>& a, const std::optional<Location>& b)
{
    return a && b ? isSameNumber(a->latitude, b->latitude) && isSameNumber(a->longitude, b->longitude)
                  : a.has_value() == b.has_value();
}

void setCoordinate(std::optional<Location>& location, const Coordinate& coordinate, double value)
{
    Location changed = location.value_or(Location{missing, missing});
    changed.*coordinate.member = value;
    location =
        isBlank(changed.latitude) && isBlank(changed.longitude) ? std::nullopt : std::optional(changed);
}

bool hasLocations(const Scenario& scenario)
{
    const auto isLocated = [](const auto& row) { return row.location.has_value(); };
    return std::ranges::any_of(scenario.suppliers, isLocated) ||
           std::ranges::any_of(scenario.consumers, isLocated);
}

double kilometresBetween(const Location& a, const Location& b)
{
    double metres = 0;
    GeographicLib::Geodesic::WGS84().Inverse(a.latitude, a.longitude, b.latitude, b.longitude, metres);
    return metres / 1000;
}

GlobePoint globePointOf(const Location& location)
{
    const double north = location.latitude * std::numbers::pi / 180;
    const double east = location.longitude * std::numbers::pi / 180;
    return {std::cos(north) * std::cos(east), std::cos(north) * std::sin(east), std::sin(north)};
}

void setTariff(Scenario& scenario, std::optional<Tariff> tariff)
{
    const double before = blankCost(scenario);
    scenario.tariff = tariff;
    std::ranges::replace(scenario.routes.cost.values(), before, blankCost(scenario));
    for (Product& product : scenario.products)
        std::ranges::replace(product.routes.cost.values(), before, blankCost(scenario));
}

double costOf(const Scenario& scenario, int supplier, int consumer)
{
    if (const double cost = scenario.routes.cost(supplier, consumer); cost != byDistance)
        return cost;
    const std::optional<Location>& from = scenario.suppliers[supplier].location;
    const std::optional<Location>& to = scenario.consumers[consumer].location;
    return from && to ? priceOf(scenario.tariff, kilometresBetween(*from, *to)) : missing;
}

Scenario withDistancesPriced(Scenario valid)
{
    const std::span<double> costs = valid.routes.cost.values();
    if (!valid.tariff || std::ranges::find(costs, byDistance) == costs.end())
        return valid;
    const std::shared_ptr<const Distances> distances = distancesOf(valid);
    for (std::size_t route = 0; route < costs.size(); ++route)
        if (costs[route] == byDistance)
            costs[route] = priceOf(valid.tariff, distances->kilometres.values()[route]);
    return valid;
}

std::vector<Link> linksByNearness(const Scenario& scenario, const Nearness& nearness)
{
    struct Located {
        int consumer;
        Location location;
        GlobePoint point;
    };
    std::vector<Located> all;
    for (int j = 0; j < scenario.consumerCount(); ++j)
        if (const std::optional<Location>& own = scenario.consumers[j].location; own && isSound(own))
            all.push_back({j, *own, globePointOf(*own)});
    const auto count =
        std::max<std::ptrdiff_t>(0, std::min<std::ptrdiff_t>(nearness.neighbours, std::ssize(all) - 1));
    caps::requireLinksFit(count * std::ssize(all));

    std::vector<std::vector<int>> nearest(all.size());
    forEachIndex(0, static_cast<int>(all.size()), [&](int k) {
        std::vector<std::pair<double, int>> others;
        others.reserve(all.size());
        for (int other = 0; other < std::ssize(all); ++other)
            if (other != k)
                others.emplace_back(-closeness(all[k].point, all[other].point), other);
        std::ranges::partial_sort(others, others.begin() + count);
        for (const auto& other : std::span(others).first(count))
            if (kilometresBetween(all[k].location, all[other.second].location) <= nearness.kilometres)
                nearest[k].push_back(all[other.second].consumer);
    });

    std::vector<Link> links;
    for (std::size_t k = 0; k < all.size(); ++k)
        for (const int other : nearest[k])
            links.insert(links.end(), {{all[k].consumer, other, nearness.share},
                                       {other, all[k].consumer, nearness.share}});
    std::ranges::sort(links, {}, [](const Link& link) { return std::pair(link.row, link.column); });
    links.erase(std::unique(links.begin(), links.end()), links.end());
    caps::requireLinksFit(std::ssize(links));
    return links;
}

} // namespace stochtrans
