#pragma once

#include "core/project/range.h"

#include <stochtrans/scenario.h>
#include <stochtrans/validation.h>

#include <array>

// Where suppliers and consumers are, and the costs and links that follow from that.
namespace stochtrans {

struct Coordinate {
    std::string_view key;
    std::string_view label;
    double Location::*member;
    Range range;
};

inline constexpr std::array coordinates{
    Coordinate{"latitude", "Latitude", &Location::latitude, Range::Latitude},
    Coordinate{"longitude", "Longitude", &Location::longitude, Range::Longitude}};

/// What files and cells say for `byDistance`.
inline constexpr std::string_view byDistanceWord = "distance";

/// A supplier or a consumer.
struct SiteRow {
    Section section = Section::Suppliers;
    int row = 0;

    [[nodiscard]] bool isSupplier() const { return section == Section::Suppliers; }
    [[nodiscard]] const std::string& name(const Scenario& scenario) const
    {
        return isSupplier() ? scenario.suppliers[row].name : scenario.consumers[row].name;
    }
    template <typename SomeScenario>
    [[nodiscard]] auto& location(SomeScenario& scenario) const
    {
        return isSupplier() ? scenario.suppliers[row].location : scenario.consumers[row].location;
    }

    bool operator==(const SiteRow&) const = default;
};

/// The suppliers, and then the consumers.
[[nodiscard]] std::vector<SiteRow> allSites(const Scenario& scenario);

/// Whether both coordinates are there, and in range.
[[nodiscard]] bool isSound(const std::optional<Location>& location);
[[nodiscard]] bool isSameLocation(const std::optional<Location>& a, const std::optional<Location>& b);
/// `missing` takes the coordinate away, and with the last one the location.
void setCoordinate(std::optional<Location>& location, const Coordinate& coordinate, double value);
[[nodiscard]] bool hasLocations(const Scenario& scenario);

/// The shortest way on the ellipsoid of WGS 84.
[[nodiscard]] double kilometresBetween(const Location& a, const Location& b);

/// A point on the unit sphere. Of two places, the nearer has the larger dot product.
using GlobePoint = std::array<double, 3>;
[[nodiscard]] GlobePoint globePointOf(const Location& location);
[[nodiscard]] inline double closeness(const GlobePoint& a, const GlobePoint& b)
{
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

/// What a route costs that was given no cost.
[[nodiscard]] inline double blankCost(const Scenario& scenario)
{
    return scenario.tariff ? byDistance : closedRoute;
}

/// The first tariff opens every route without a cost, and taking it away closes them again.
void setTariff(Scenario& scenario, std::optional<Tariff> tariff);

/// Of a unit. `missing` for a route by distance that lacks a location or a tariff.
[[nodiscard]] double costOf(const Scenario& scenario, int supplier, int consumer);

/// A valid scenario of one product, with a number for each cost that was `byDistance`.
[[nodiscard]] Scenario withDistancesPriced(Scenario valid);

struct Nearness {
    int neighbours = 3;
    double kilometres = unlimited;
    double share = 0.2;
};

/// Links both ways between each consumer and its nearest neighbours within reach. Past the cap it throws
/// InputError.
[[nodiscard]] std::vector<Link> linksByNearness(const Scenario& scenario, const Nearness& nearness);

} // namespace stochtrans
