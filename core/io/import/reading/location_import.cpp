#include "core/io/import/reading/location_import.h"

#include "core/io/import/words/labels.h"
#include "core/io/import/words/name_index.h"
#include "core/io/tables/delimited.h"
#include "core/io/tables/numbers.h"
#include "core/io/towns/degrees.h"
#include "core/io/towns/gazetteer.h"
#include "core/presentation/qt_text.h"
#include "core/support/text.h"

#include <map>

namespace stochtrans {
namespace {

std::optional<int> nameColumn(const ImportTable& table)
{
    const bool listsSites = table.kind == TableKind::Suppliers || table.kind == TableKind::Consumers ||
                            table.kind == TableKind::Locations;
    return listsSites ? table.layout.column(describe(table.kind).list.front().key) : std::nullopt;
}

bool isNamedByTowns(const ImportTable& table)
{
    const std::optional<int> names = nameColumn(table);
    const auto heading = names ? roleOfHeading(table.grid->text(table.layout.headerRow, *names),
                                               describe(TableKind::Locations).list)
                               : std::nullopt;
    return heading && heading->role == roles::town;
}

class LocationReader {
public:
    LocationReader(Project& project, ImportLog& log)
        : project_(project), log_(log), known_{NameIndex(project.suppliers), NameIndex(project.consumers)}
    {
    }

    void read(const ImportTable& table)
    {
        firsts_.clear();
        for (const ImportTable& part : table.parts.empty() ? std::span(&table, 1) : table.parts)
            if (part.grid)
                readPart(part);
        std::vector<Location> given;
        for (const auto& entry : firsts_)
            if (const std::optional<Location>& location = entry.second.coordinates)
                given.push_back(*location);
        if (!given.empty() && !table.isOwn && Gazetteer::installed().lookSwapped(given))
            log_.warn(
                table.sheet->source +
                ": latitude and longitude look swapped. As they stand, most sites lie far from any town.");
    }

    std::vector<TownQuestion> takeQuestions()
    {
        std::erase_if(questions_, [this](const TownQuestion& own) { return own.site.of(project_).location; });
        return std::move(questions_);
    }

private:
    struct Mention {
        std::optional<Location> coordinates;
        QString row;
    };

    void readPart(const ImportTable& table)
    {
        const Grid& grid = *table.grid;
        const int names = nameColumn(table).value_or(0);
        const std::optional<Party> party = table.kind == TableKind::Suppliers ? Party::Suppliers
                                           : table.kind == TableKind::Consumers
                                               ? Party::Consumers
                                               : partyOfLabel(grid.text(table.layout.headerRow, names));
        QStringList strangers;
        for (int row = firstBodyRow(grid, table.layout.headerRow); row < grid.rowCount(); ++row) {
            const QString spelt = grid.rawText(row, names);
            const QString name =
                table.exactNames.contains(spelt) ? spelt : unguardedText(grid.text(row, names));
            const auto supplier = party != Party::Consumers ? known_.suppliers.find(name) : std::nullopt;
            const auto consumer = party != Party::Suppliers ? known_.consumers.find(name) : std::nullopt;
            if (supplier)
                readRow(table, row, {Section::Suppliers, *supplier});
            if (consumer)
                readRow(table, row, {Section::Consumers, *consumer});
            if (!supplier && !consumer && table.kind == TableKind::Locations && !isNoSite(name))
                strangers << name;
        }
        if (!strangers.isEmpty())
            log_.warn(grid.source + ": left out " + quotations(strangers) + ", as no site has such a name.");
    }

    void readRow(const ImportTable& table, int row, const SiteRow& site)
    {
        std::optional<Location> location = coordinatesIn(table, row);
        const auto [first, isFirst] =
            firsts_.try_emplace({site.isSupplier(), site.row}, Mention{location, table.grid->rowName(row)});
        if (!location && isFirst)
            location = townIn(table, row, site);
        if (!location)
            return;
        if (const std::optional<Location>& earlier = first->second.coordinates;
            earlier && earlier != location)
            log_.error(QStringLiteral("%1: %2 has other coordinates than in %3.")
                           .arg(table.grid->cellName(row, nameColumn(table).value_or(0)),
                                toQt(inQuotes(site.of(project_).name)), first->second.row));
        site.of(project_).location = location;
    }

    std::optional<Location> coordinatesIn(const ImportTable& table, int row)
    {
        const Grid& grid = *table.grid;
        std::optional<Location> location;
        const std::size_t errorsBefore = log_.errors.size();
        const auto fail = [&](const Coordinate& coordinate, const QString& fault) {
            log_.error(QStringLiteral("%1: the %2 %3.")
                           .arg(grid.cellName(row, table.layout.column(coordinate.key).value_or(0)),
                                toQt(coordinate.key), fault));
        };
        for (const Coordinate& own : coordinates) {
            const int column = table.layout.column(own.key).value_or(-1);
            const QString text = grid.text(row, column);
            const std::optional<double> stored = grid.storedNumber(row, column);
            if (const std::optional<double> value = stored ? stored : parseDegrees(text, own))
                setCoordinate(location, own, *value);
            else if (!meansNothing(text))
                fail(own, "must be in degrees, not " + quotation(text));
        }
        for (const Coordinate& own : coordinates)
            if (const auto fault = location ? rangeFault(*location.*own.member, own.range) : std::nullopt;
                fault && !table.isOwn && log_.errors.size() == errorsBefore)
                fail(own, toQt(*fault) + (isSound(Location{location->longitude, location->latitude})
                                              ? ". Latitude and longitude may be swapped"
                                              : ""));
        return location;
    }

    std::optional<Location> townIn(const ImportTable& table, int row, const SiteRow& site)
    {
        const Grid& grid = *table.grid;
        // Names are looked up only where the costs depend on it. Otherwise no one has asked for a map.
        const int column =
            table.layout.column(roles::town)
                .value_or(project_.tariff && isNamedByTowns(table) ? nameColumn(table).value_or(-1) : -1);
        QString text = grid.text(row, column);
        if (meansNothing(text))
            return std::nullopt;
        if (const std::optional<Location> pair = parseLocation(text))
            return pair;
        for (const std::string_view role : {roles::state, roles::country})
            if (const QString area = grid.text(row, table.layout.column(role).value_or(-1)); !area.isEmpty())
                text += ", " + area;

        const TownSearch search = Gazetteer::installed().find(text);
        if (search.location) {
            log_.note("Towns were looked up in data from GeoNames (CC BY 4.0).");
            return search.location;
        }
        // A question that was answered once is not asked with every import.
        const std::optional<Location>& present = site.of(project_).location;
        if (present && std::ranges::count(search.candidates, *present, &Town::location) > 0)
            return std::nullopt;
        const QString doubt =
            grid.cellName(row, column) + ": " + Gazetteer::installed().doubtAbout(text, search);
        if (present) {
            log_.note(doubt + ", so the site keeps the place that it has.");
        } else {
            log_.warn(doubt +
                      (search.candidates.empty()
                           ? ". The site has no place until it gets coordinates, or a larger town nearby."
                           : ". The site has no place until its country or state says which."));
            questions_.push_back({site, text});
        }
        return std::nullopt;
    }

    Project& project_;
    ImportLog& log_;
    KnownNames known_;
    std::map<std::pair<bool, int>, Mention> firsts_; ///< With products, a site has several rows.
    std::vector<TownQuestion> questions_;
};

} // namespace

void applyTariff(const ImportOptions& options, Project& project, ImportLog& log)
{
    if (!options.rate && !options.detour)
        return;
    const Tariff before = project.tariff.value_or(Tariff{missing});
    const Tariff tariff{options.rate.value_or(before.rate), options.detour.value_or(before.detour)};
    if (const auto fault = rangeFault(tariff.rate, Range::NotNegative))
        log.error("The rate for a unit and a kilometre " + toQt(*fault) + ".", {{ImportOption::Rate}});
    else if (const auto wrongDetour = rangeFault(tariff.detour, Range::Factor))
        log.error("The road factor " + toQt(*wrongDetour) + ".", {{ImportOption::Detour}});
    else
        setTariff(project, tariff);
}

std::vector<TownQuestion> importLocations(std::span<const ImportTable> tables, Project& project,
                                          ImportLog& log)
{

    LocationReader reader(project, log);
    for (const ImportTable& table : tables)
        if (canLocateSites(table))
            reader.read(table);
    return reader.takeQuestions();
}

bool canLocateSites(const ImportTable& table)
{
    return nameColumn(table) && (table.givesLocations() || isNamedByTowns(table));
}

} // namespace stochtrans
