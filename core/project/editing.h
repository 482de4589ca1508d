#pragma once

// Changes to the rows of a scenario, with every dependent table following.

#include "core/project/history.h"
#include "core/project/project.h"

#include <functional>
#include <optional>
#include <span>
#include <string_view>
#include <unordered_map>
#include <vector>

namespace stochtrans {

/// For each row after a change, the row that it was before; none for a new row.
using Origins = std::vector<std::optional<int>>;

[[nodiscard]] Origins unchanged(int count);

template <typename Row>
[[nodiscard]] Origins matchByName(const std::vector<Row>& before, const std::vector<Row>& after)
{
    std::unordered_map<std::string_view, int> positions;
    for (int k = 0; k < std::ssize(before); ++k)
        positions.emplace(before[k].name, k);
    Origins origins;
    for (const Row& row : after) {
        const auto found = positions.find(row.name);
        origins.push_back(found == positions.end() ? std::nullopt : std::optional(found->second));
    }
    return origins;
}

/// By name. One that is not listed matches the first of the other project.
[[nodiscard]] Origins matchProducts(const Project& before, const Project& after);

[[nodiscard]] Table rearranged(const Table& table, const Origins& rows, const Origins& columns,
                               const std::function<double(int, int)>& fresh);

/// Replace the rows and lay every table out to match. New routes have no cost, and products have neither
/// stock nor demand in a new row. Past the cap they throw InputError.
void replaceSuppliers(Project& project, std::vector<Site> suppliers, const Origins& origins);
void replaceConsumers(Project& project, std::vector<Site> consumers, const Origins& origins);

/// Append rows with unused names. The product, if one is named, gets plausible values there.
void addSuppliers(Project& project, std::optional<int> product, int count);
void addConsumers(Project& project, std::optional<int> product, int count);

/// Copies of the last one.
void addProducts(Project& project, int count);
/// The last that is left is no longer listed, unless that would let it go where it has never sold.
/// Throws InputError rather than leave none.
void removeProducts(Project& project, std::span<const int> rows);
/// On routes that have none yet, and wide enough not to bind.
void addLimits(Project& project, int count);
void removeLimits(Project& project, std::span<const int> rows);
void removeSuppliers(Project& project, std::span<const int> rows);
void removeConsumers(Project& project, std::span<const int> rows);

/// Lays out every history, and the weights, for other periods. A new period has no records. The dates are
/// left to the caller.
void replacePeriods(Project& project, const Origins& origins);
/// Appends periods without records to every history.
void addPeriods(Project& project, int count);
void removePeriods(Project& project, std::span<const int> periods);
/// Drops the weights, dates and events of a history of which no record is left.
void dropUnusedPeriods(Project& project);

/// Turns to the plain transport problem, with each demand of a product fixed at `means`. Penalties and
/// records are kept, but not read.
void meetAllDemand(Project& project, int product, std::span<const double> means);

/// A small scenario to begin typing into.
[[nodiscard]] Project blankProject();

} // namespace stochtrans
