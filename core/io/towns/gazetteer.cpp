#include "core/io/towns/gazetteer.h"

#include "core/io/towns/degrees.h"
#include "core/presentation/qt_text.h"
#include "core/support/text.h"

#include <QDir>
#include <QFile>
#include <QLocale>
#include <QSet>
#include <QStandardPaths>

namespace stochtrans {
namespace {

/// Without case, accents and punctuation: "Saint-Étienne" gives "saintetienne".
QString foldedName(const QString& name)
{
    QString letters = name.normalized(QString::NormalizationForm_KD).toCaseFolded();
    return letters.removeIf([](QChar letter) { return !letter.isLetterOrNumber(); });
}

void readRecords(const QString& path, qsizetype leastFields,
                 const std::function<void(const QByteArrayList&)>& onRecord)
{
    QFile file(path);
    for (const QByteArray& line :
         file.open(QIODevice::ReadOnly) ? file.readAll().split('\n') : QByteArrayList())
        if (const QByteArrayList record = line.split('\t');
            record.size() >= leastFields && !line.startsWith('#'))
            onRecord(record);
}

/// What a country is called in its own languages, and in common speech.
QStringList namesOfCountry(const QString& code)
{
    static const QHash<QString, QStringList> common{{"GB", {"UK", "Great Britain", "Britain"}},
                                                    {"US", {"United States of America"}},
                                                    {"NL", {"The Netherlands", "Holland"}},
                                                    {"AE", {"UAE"}}};
    QStringList names = common.value(code);
    if (const QLocale::Territory territory = QLocale::codeToTerritory(code);
        territory != QLocale::AnyTerritory) {
        names << QLocale::territoryToString(territory);
        for (const QLocale& own :
             QLocale::matchingLocales(QLocale::AnyLanguage, QLocale::AnyScript, territory))
            names << own.nativeTerritoryName();
    }
    return names;
}

QStringList foldedNames(QStringList names)
{
    std::ranges::transform(names, names.begin(), foldedName);
    return names;
}

} // namespace

QString Town::fullName() const
{
    return (region.isEmpty() || region == name ? QStringList{name, country}
                                               : QStringList{name, region, country})
        .join(", ");
}

Gazetteer::Gazetteer(const QString& folder)
{
    if (folder.isEmpty())
        return;
    const QDir files(folder);
    QHash<QByteArray, Area> areas;
    enum { Code, LongCode, CountryName = 4 };
    readRecords(files.filePath("countryInfo.txt"), CountryName + 1, [&](const QByteArrayList& record) {
        const QStringList own{record[CountryName], record[Code], record[LongCode]};
        areas[record[Code]] = {own.front(), foldedNames(own + namesOfCountry(record[Code]))};
    });
    readRecords(files.filePath("admin1Codes.txt"), 3, [&](const QByteArrayList& record) {
        // "US.TX", "Texas", and the same in ASCII.
        areas[record[0]] = {record[1], foldedNames({record[0].mid(3), record[1], record[2]})};
    });
    enum { Name = 1, AsciiName, OtherNames, Latitude, Longitude, Country = 8, Region = 10, Population = 14 };
    readRecords(files.filePath("cities15000.txt"), Population + 1, [&](const QByteArrayList& record) {
        const Location location{record[Latitude].toDouble(), record[Longitude].toDouble()};
        entries_.push_back({record[Name], record[AsciiName] + ',' + record[OtherNames],
                            areas.value(record[Country] + '.' + record[Region]), areas.value(record[Country]),
                            location, globePointOf(location), record[Population].toLongLong()});
    });
    std::ranges::stable_sort(entries_, std::greater(), &Entry::population);
}

const Gazetteer& Gazetteer::installed()
{
    static const Gazetteer gazetteer(QStandardPaths::locate(
        QStandardPaths::GenericDataLocation, "libtimezonemap/ui", QStandardPaths::LocateDirectory));
    return gazetteer;
}

std::vector<const Gazetteer::Entry*> Gazetteer::named(const QString& name) const
{
    std::call_once(isIndexed_, [this] {
        for (const Entry& entry : entries_)
            for (const QString& own : QString(entry.otherNames + ',' + entry.name.toUtf8()).split(u','))
                byName_.insert(foldedName(own), &entry);
        byName_.remove({});
    });
    const auto [first, last] = std::as_const(byName_).equal_range(foldedName(name));
    std::vector<const Entry*> found(first, last);
    std::ranges::sort(found);
    found.erase(std::unique(found.begin(), found.end()), found.end());
    return found;
}

TownSearch Gazetteer::find(const QString& text) const
{
    if (const std::optional<Location> pair = parseLocation(text))
        return {pair};
    const QStringList parts = text.split(u',');
    QStringList areas = foldedNames(parts.mid(1));
    areas.removeAll(QString());
    const std::vector<const Entry*> namesakes = named(parts.front());

    std::vector<const Entry*> found = namesakes;
    std::erase_if(found, [&](const Entry* own) {
        return std::ranges::any_of(areas, [&](const QString& area) {
            return !own->country.keys.contains(area) && !own->region.keys.contains(area);
        });
    });
    const bool fitsAreas = !found.empty();
    found = fitsAreas ? found : namesakes;
    // Within a country, a town's own name counts for more than what another is also called. Between countries
    // it does not: the capital of Italy is listed as Rome, and only also called Roma.
    const auto bearsName = [name = foldedName(parts.front())](const Entry* own) {
        return foldedName(own->name) == name;
    };
    QSet<QString> countries;
    for (const Entry* own : found)
        if (bearsName(own))
            countries << own->country.name;
    std::erase_if(found,
                  [&](const Entry* own) { return !bearsName(own) && countries.contains(own->country.name); });
    if (found.size() == 1 && fitsAreas)
        return {found.front()->location};

    TownSearch search{.areElsewhere = !fitsAreas};
    for (const Entry* own : found)
        search.candidates.push_back(own->town());
    return search;
}

std::optional<Town> Gazetteer::nearest(const Location& location) const
{
    const auto found =
        std::ranges::max_element(entries_, {}, [point = globePointOf(location)](const Entry& own) {
            return closeness(own.point, point);
        });
    return found == entries_.end() ? std::nullopt : std::optional(found->town());
}

bool Gazetteer::lookSwapped(std::span<const Location> locations) const
{
    constexpr double inTown = 25; // Kilometres from its centre, with its outskirts.
    constexpr double farFromTown = 50;
    constexpr std::size_t sampled = 40; // Each takes a pass over all towns.
    const auto distanceToTown = [this](const Location& location) {
        const std::optional<Town> town = isSound(location) ? nearest(location) : std::nullopt;
        return town ? kilometresBetween(town->location, location) : unlimited;
    };
    const std::span<const Location> some = locations.first(std::min(locations.size(), sampled));
    return 2 * std::ranges::count_if(some,
                                     [&](const Location& own) {
                                         return distanceToTown(own) > farFromTown &&
                                                distanceToTown({own.longitude, own.latitude}) < inTown;
                                     }) >
           std::ssize(some);
}

QString Gazetteer::doubtAbout(const QString& text, const TownSearch& search) const
{
    constexpr qsizetype mostNamed = 4;
    const QString quoted = toQt(inQuotes(text.toStdString()));
    if (isEmpty())
        return quoted + " cannot be looked up, as the list of towns (libtimezonemap-data) is not installed";
    if (search.candidates.empty())
        return quoted + " is not in the list of towns, which has those of 15,000 people or more";
    QStringList names;
    for (const Town& town : search.candidates)
        names << town.fullName();
    return quoted + (search.areElsewhere ? " is not in the list of towns, but there is " : " could be ") +
           names.mid(0, mostNamed).join("; or ") +
           (names.size() > mostNamed ? QStringLiteral("; or %1 more").arg(names.size() - mostNamed)
                                     : QString());
}

} // namespace stochtrans
