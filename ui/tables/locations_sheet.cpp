#include "ui/tables/locations_sheet.h"

#include "core/io/towns/degrees.h"
#include "core/io/towns/gazetteer.h"
#include "core/presentation/figures.h"
#include "core/presentation/qt_text.h"
#include "core/project/unreadable.h"

namespace stochtrans::ui {

SheetLayout LocationsSheet::layOut()
{
    sites_ = allSites(project());
    const auto name = [this](int row) { return toQt(sites_[row].of(project()).name); };
    const auto kind = [this](int row) {
        return CellContent{.value = sites_[row].isSupplier() ? tr("supplier") : tr("consumer"),
                           .isMuted = true};
    };
    const auto never = [](int) { return false; };
    const auto site = [=](int row) { return CellContent{name(row)}; };
    std::vector<SheetColumn> columns{
        {.key = "site", .title = tr("Site"), .content = site, .isEditable = never},
        {.key = "site", .title = tr("Kind"), .content = kind, .isEditable = never},
        {"town", tr("Town"),
         "Type a town, such as Leeds or Paris, France. For coordinates it shows the nearest one.",
         std::bind_front(&LocationsSheet::townContent, this)}};
    for (const Coordinate& coordinate : coordinates) {
        const auto degrees = [this, &coordinate](int row) {
            const std::optional<Location>& location = sites_[row].of(project()).location;
            return CellContent{location ? (*location).*coordinate.member : missing};
        };
        const std::string_view help = coordinate.member == &Location::latitude
                                          ? "Degrees north; negative in the south."
                                          : "Degrees east; negative in the west.";
        columns.push_back({coordinate.key, toQt(coordinate.label), help, degrees});
    }
    const auto refuse = [](Project&, int) {
        throw InputError("Sites are added under Suppliers and Consumers, and then appear here.");
    };
    const auto forget = [this](Project& project, std::span<const int> rows) {
        for (const int row : rows)
            sites_[row].of(project).location.reset();
    };
    return {.kind = TableKind::Locations,
            .rowNoun = tr("place"),
            .rows = static_cast<int>(sites_.size()),
            .columns = std::move(columns),
            .canGrow = false,
            .rowName = name,
            .appendRows = refuse,
            .eraseRows = forget};
}

CellContent LocationsSheet::townContent(int row) const
{
    const std::optional<Location>& location = sites_[row].of(project()).location;
    if (!location || !isSound(location))
        return {QString()};

    const auto [known, isNew] =
        towns_.try_emplace({location->latitude, location->longitude}, CellContent{QString()});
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
    return {sites_[row].section, std::string(layout().columns[column].key), sites_[row].row};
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
            entries.push_back({row, Town, layout().rowName(row)});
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
        if (column < Town)
            continue;
        std::optional<Location>& location = sites_[row].of(project).location;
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

} // namespace stochtrans::ui
