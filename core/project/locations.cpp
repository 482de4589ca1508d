#include "core/project/locations.h"

#include "core/project/plan.h"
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
std::shared_ptr<const Distances> distancesOf(const Outline& outline)
{
    static std::mutex mutex;
    static std::shared_ptr<const Distances> last;

    auto fresh = std::make_shared<Distances>();
    for (const SiteRow& site : allSites(outline))
        fresh->locations.push_back(site.of(outline).location);
    if (const std::scoped_lock lock(mutex);
        last && last->kilometres.rows() == outline.supplierCount() && last->locations == fresh->locations)
        return last;

    fresh->kilometres = Table(outline.supplierCount(), outline.consumerCount(), missing);
    forEachIndex(0, outline.consumerCount(), [&](int j) {
        for (int i = 0; i < outline.supplierCount(); ++i)
            if (const auto& from = outline.suppliers[i].location, &to = outline.consumers[j].location;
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

std::vector<SiteRow> allSites(const Outline& outline)
{
    std::vector<SiteRow> sites;
    sites.reserve(outline.suppliers.size() + outline.consumers.size());
    for (int i = 0; i < outline.supplierCount(); ++i)
        sites.push_back({Section::Suppliers, i});
    for (int j = 0; j < outline.consumerCount(); ++j)
        sites.push_back({Section::Consumers, j});
    return sites;
}

bool isSound(const std::optional<Location>& location)
{
    return location && isInRange(location->latitude, Range::Latitude) &&
           isInRange(location->longitude, Range::Longitude);
}

void setCoordinate(std::optional<Location>& location, const Coordinate& coordinate, double value)
{
    Location changed = location.value_or(Location{missing, missing});
    changed.*coordinate.member = value;
    location =
        isBlank(changed.latitude) && isBlank(changed.longitude) ? std::nullopt : std::optional(changed);
}

bool hasLocations(const Outline& outline)
{
    const auto isLocated = [](const auto& row) { return row.location.has_value(); };
    return std::ranges::any_of(outline.suppliers, isLocated) ||
           std::ranges::any_of(outline.consumers, isLocated);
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

void setTariff(Project& project, std::optional<Tariff> tariff)
{
    const double before = blankCost(project);
    project.tariff = tariff;
    std::ranges::replace(project.tables.cost.table.values(), before, blankCost(project));
    for (ProductInput& product : project.products)
        std::ranges::replace(product.tables.cost.table.values(), before, blankCost(project));
}

double costOf(const ProductView& product, int supplier, int consumer)
{
    if (const double cost = listedCost(product, supplier, consumer); cost != byDistance)
        return cost;
    const std::optional<Location>& from = product.outline.suppliers[supplier].location;
    const std::optional<Location>& to = product.outline.consumers[consumer].location;
    return from && to ? priceOf(product.tariff, kilometresBetween(*from, *to)) : missing;
}

Table pricedCosts(const ProductView& product)
{
    Table table = product.matrix(&Tables::cost).table;
    const std::span<double> costs = table.values();
    if (!product.tariff || std::ranges::find(costs, byDistance) == costs.end())
        return table;
    const std::shared_ptr<const Distances> distances = distancesOf(product.outline);
    for (std::size_t route = 0; route < costs.size(); ++route)
        if (costs[route] == byDistance)
            costs[route] = priceOf(product.tariff, distances->kilometres.values()[route]);
    return table;
}

std::vector<Link> linksByNearness(const Outline& outline, const Nearness& nearness)
{
    struct Located {
        int consumer;
        Location location;
        GlobePoint point;
    };
    std::vector<Located> all;
    for (int j = 0; j < outline.consumerCount(); ++j)
        if (const std::optional<Location>& own = outline.consumers[j].location; own && isSound(own))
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
