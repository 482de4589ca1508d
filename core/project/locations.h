#pragma once

#include "core/project/product_view.h"
#include "core/project/range.h"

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
    template <typename SomeOutline>
    [[nodiscard]] auto& of(SomeOutline& outline) const
    {
        return (isSupplier() ? outline.suppliers : outline.consumers)[row];
    }
    bool operator==(const SiteRow&) const = default;
};

/// The suppliers, and then the consumers.
[[nodiscard]] std::vector<SiteRow> allSites(const Outline& outline);

/// Whether both coordinates are there, and in range.
[[nodiscard]] bool isSound(const std::optional<Location>& location);

/// `missing` takes the coordinate away, and with the last one the location.
void setCoordinate(std::optional<Location>& location, const Coordinate& coordinate, double value);
[[nodiscard]] bool hasLocations(const Outline& outline);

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
[[nodiscard]] inline double blankCost(const Project& project)
{
    return project.tariff ? byDistance : closedRoute;
}

/// The first tariff opens every route without a cost, and taking it away closes them again.
void setTariff(Project& project, std::optional<Tariff> tariff);

/// Of a unit. `missing` for a route by distance that lacks a location or a tariff.
[[nodiscard]] double costOf(const ProductView& product, int supplier, int consumer);

/// The costs of a valid product, with a number for each that was `byDistance`.
[[nodiscard]] Table pricedCosts(const ProductView& product);

struct Nearness {
    int neighbours = 3;
    double kilometres = unlimited;
    double share = 0.2;
};

/// Links both ways between each consumer and its nearest neighbours within reach. Past the cap it throws
/// InputError.
[[nodiscard]] std::vector<Link> linksByNearness(const Outline& outline, const Nearness& nearness);

} // namespace stochtrans
