#include "ui/tables/locations_sheet.h"

#include "core/io/tables/numbers.h"
#include "core/io/towns/degrees.h"
#include "core/io/towns/gazetteer.h"
#include "core/presentation/figures.h"
#include "core/presentation/qt_text.h"
#include "core/project/unreadable.h"

namespace stochtrans::ui {

LocationsSheet::LocationsSheet(Document& document, QObject* parent) : ProjectSheet(document, parent)
{
    followDocument();
}

void LocationsSheet::reread()
{
    sites_ = allSites(project());
}

SheetModel::Shape LocationsSheet::shape() const
{
    return {static_cast<int>(sites_.size()), ColumnCount};
}

QVariant LocationsSheet::columnHeading(int column, int role) const
{
    switch (column) {
    case Name:
        return heading(role, tr("Site"));
    case Kind:
        return heading(role, tr("Kind"));
    case Town:
        return heading(
            role, tr("Town"),
            "Type a town, such as Leeds or Paris, France. For coordinates it shows the nearest one.");
    default:
        return heading(role, toQt(coordinates.at(column - Latitude).label),
                       column == Latitude ? "Degrees north; negative in the south."
                                          : "Degrees east; negative in the west.");
    }
}

QString LocationsSheet::rowName(int row) const
{
    return toQt(sites_[row].of(project()).name);
}

ProjectSheet::Content LocationsSheet::content(int row, int column) const
{
    const std::optional<Location>& location = sites_[row].of(project()).location;
    if (column < Town)
        return {.value = column == Name             ? rowName(row)
                         : sites_[row].isSupplier() ? tr("supplier")
                                                    : tr("consumer"),
                .isMuted = column == Kind};
    if (column > Town)
        return {location.value_or(Location{missing, missing}).*coordinates.at(column - Latitude).member};
    if (!location || !isSound(location))
        return {QString()};

    const auto [known, isNew] =
        towns_.try_emplace({location->latitude, location->longitude}, Content{QString()});
    if (const auto town = isNew ? Gazetteer::installed().nearest(*location) : std::nullopt) {
        constexpr double inTown = 2; // Kilometres from its centre.
        const double distance = kilometresBetween(*location, town->location);
        const QString name = town->name + ", " + town->country;
        known->second = {
            .value = distance < inTown ? name : tr("%1 km from %2").arg(figure(std::round(distance)), name),
            .isMuted = distance >= inTown};
    }
    return known->second;
}

Place LocationsSheet::placeOf(int row, int column) const
{
    return {sites_[row].section,
            std::string(column < Town    ? "site"
                        : column == Town ? "town"
                                         : coordinates.at(column - Latitude).key),
            sites_[row].row};
}

std::optional<std::pair<int, int>> LocationsSheet::locate(const Place& place) const
{
    const auto site = std::ranges::find(sites_, SiteRow{place.section, place.row.value_or(0)});
    for (int column = Town; site != sites_.end() && column < ColumnCount; ++column)
        if (const auto row = static_cast<int>(site - sites_.begin()); placeOf(row, column).key == place.key)
            return std::pair(row, column);
    return std::nullopt;
}

void LocationsSheet::lookUpNames()
{
    std::vector<Entry> entries;
    for (int row = 0; row < std::ssize(sites_); ++row)
        if (!sites_[row].of(project()).location)
            entries.push_back({row, Town, rowName(row)});
    write(entries, tr("Look up names"));
}

void LocationsSheet::write(std::span<const Entry> entries, const QString& description)
{
    ProjectSheet::write(entries, description);
    if (!questions_.empty())
        emit townsInDoubt(std::exchange(questions_, {}));
}

void LocationsSheet::store(Project& project, std::span<const Entry> entries) const
{
    for (const auto& [row, column, text] : entries) {

        std::optional<Location>& location = sites_[row].of(project).location;
        if (column < Town)
            continue;
        if (const std::optional<Location> pair = parseLocation(text)) {
            location = pair;
        } else if (column > Town) {
            const Coordinate& coordinate = coordinates.at(column - Latitude);
            const std::optional<double> degrees =
                meansNothing(text) ? missing : parseDegrees(text, coordinate);
            setCoordinate(location, coordinate,
                          degrees ? *degrees : keepUnreadable(project, text.trimmed().toStdString()));
        } else if (meansNothing(text)) {
            location.reset();
        } else if (const std::optional<Location> found = Gazetteer::installed().find(text).location) {
            location = found;
        } else {
            questions_.push_back({sites_[row], text.trimmed()});
        }
    }
}

void LocationsSheet::appendRows(Project& /*project*/, int /*count*/) const
{
    throw InputError("Sites are added under Suppliers and Consumers, and then appear here.");
}

void LocationsSheet::eraseRows(Project& project, std::span<const int> rows) const
{
    for (const int row : rows)
        sites_[row].of(project).location.reset();
}

} // namespace stochtrans::ui
