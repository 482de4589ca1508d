#pragma once

#include "core/io/import/import_table.h"
#include "core/io/import/reading/import_options.h"
#include "core/project/locations.h"

namespace stochtrans {

/// A site whose town is unknown or ambiguous, and which is therefore left without a place.
struct TownQuestion {
    SiteRow site;
    QString town;
};

/// Before the tables are read: gives the scenario the tariff of the options.
void applyTariff(const ImportOptions& options, Project& project, ImportLog& log);

/// After them: places the sites by the towns and coordinates in any table. Places belong to sites and not to
/// products, so they are read apart from the rest of their rows.
[[nodiscard]] std::vector<TownQuestion> importLocations(std::span<const ImportTable> tables, Project& project,
                                                        ImportLog& log);

/// Whether the table has towns or coordinates, or names its sites by their towns.
[[nodiscard]] bool canLocateSites(const ImportTable& table);

} // namespace stochtrans
