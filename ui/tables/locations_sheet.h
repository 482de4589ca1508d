#pragma once

#include "core/io/import/reading/location_import.h"
#include "ui/tables/project_sheet.h"

namespace stochtrans::ui {

/// Every supplier and consumer with its coordinates. The column of towns tells where those lie, and looks up
/// what is typed into it.
class LocationsSheet final : public ProjectSheet {
    Q_OBJECT

public:
    LocationsSheet(Document& document, QObject* parent) : ProjectSheet(document, parent) { followDocument(); }

    [[nodiscard]] std::optional<std::pair<int, int>> locate(const Place& place) const override;
    [[nodiscard]] const SiteRow& siteAt(int row) const { return sites_[row]; }
    /// Takes the name of each site without a place for its town.
    void lookUpNames();

signals:
    /// These were typed, and are unknown or ambiguous.
    void townsInDoubt(const std::vector<stochtrans::TownQuestion>& questions);

private:
    enum Column { Name, Kind, Town, Latitude, Longitude, ColumnCount };

    [[nodiscard]] SheetLayout layOut() override;
    [[nodiscard]] Place placeOf(int row, int column) const override;
    void write(std::span<const Entry> entries, const QString& description) override;
    void store(Project& project, std::span<const Entry> entries) const override;
    [[nodiscard]] CellContent townContent(int row) const;

    std::vector<SiteRow> sites_;
    /// By their coordinates, as each takes a search.
    mutable std::map<std::pair<double, double>, CellContent> towns_;
    mutable std::vector<TownQuestion> questions_; ///< Of the edit in hand.
};

} // namespace stochtrans::ui
