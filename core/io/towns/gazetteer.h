#pragma once

#include "core/project/locations.h"

#include <QMultiHash>
#include <QStringList>

#include <mutex>
#include <span>

namespace stochtrans {

struct Town {
    QString name;
    QString region; ///< Its state or province.
    QString country;
    Location location;

    /// Such as "Paris, Texas, United States", which finds it again.
    [[nodiscard]] QString fullName() const;
};

/// What a text may stand for.
struct TownSearch {
    std::optional<Location> location = {}; ///< Only where the text leaves no doubt.
    std::vector<Town> candidates = {};     ///< Otherwise the towns to choose from, the largest first.
    bool areElsewhere = false; ///< Whether none of those lies in the country or state that was named.
};

/// The towns of 15,000 people or more, from GeoNames (CC BY 4.0). It needs no network. Threads can share it.
class Gazetteer {
public:
    /// From the folder that holds GeoNames' files. Without them it knows no town.
    explicit Gazetteer(const QString& folder);
    /// That of Debian's package libtimezonemap-data.
    [[nodiscard]] static const Gazetteer& installed();

    [[nodiscard]] bool isEmpty() const { return entries_.empty(); }
    /// Takes "Paris", "Paris, France", "Paris, TX, US" and the like, in most languages, or a pair of
    /// coordinates.
    [[nodiscard]] TownSearch find(const QString& text) const;
    [[nodiscard]] std::optional<Town> nearest(const Location& location) const;
    /// Whether most of these lie far from any town, but would lie in one with latitude and longitude
    /// exchanged.
    [[nodiscard]] bool lookSwapped(std::span<const Location> locations) const;
    /// Why a text gave no location, without a full stop.
    [[nodiscard]] QString doubtAbout(const QString& text, const TownSearch& search) const;

private:
    struct Area {
        QString name;
        QStringList keys; ///< Its names and codes, folded.
    };
    struct Entry {
        QString name;
        QByteArray otherNames;
        Area region;
        Area country;
        Location location;
        GlobePoint point;
        qint64 population = 0;

        [[nodiscard]] Town town() const { return {name, region.name, country.name, location}; }
    };

    /// The largest first.
    [[nodiscard]] std::vector<const Entry*> named(const QString& name) const;

    std::vector<Entry> entries_;
    mutable std::once_flag isIndexed_; ///< Only a search by name needs the index, which takes a moment.
    mutable QMultiHash<QString, const Entry*> byName_;
};

} // namespace stochtrans
