#pragma once

// Changes to the rows of a scenario, with every dependent table following.

#include "core/project/history.h"

#include <stochtrans/scenario.h>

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

/// By name. A scenario without products has one, which matches the first of the other scenario.
[[nodiscard]] Origins matchProducts(const Scenario& before, const Scenario& after);

[[nodiscard]] Table rearranged(const Table& table, const Origins& rows, const Origins& columns,
                               const std::function<double(int, int)>& fresh);

/// Replace the rows and lay every table out to match. New routes have no cost, and products have neither
/// stock nor demand in a new row. Past the cap they throw InputError.
void replaceSuppliers(Scenario& scenario, std::vector<Supplier> suppliers, const Origins& origins);
void replaceConsumers(Scenario& scenario, std::vector<Consumer> consumers, const Origins& origins);

/// Append rows with unused names and plausible values.
void addSuppliers(Scenario& scenario, int count);
void addConsumers(Scenario& scenario, int count);

/// Copies of the last one. What a scenario without products has becomes its first.
void addProducts(Scenario& scenario, int count);
/// With one left, the scenario is one without products again. Throws InputError rather than leave none.
void removeProducts(Scenario& scenario, std::span<const int> rows);
/// On routes that have none yet, and wide enough not to bind.
void addLimits(Scenario& scenario, int count);
void removeLimits(Scenario& scenario, std::span<const int> rows);
void removeSuppliers(Scenario& scenario, std::span<const int> rows);
void removeConsumers(Scenario& scenario, std::span<const int> rows);

/// Lays out every history, and the weights, for other periods. A new period has no records. The dates are
/// left to the caller.
void replacePeriods(Scenario& scenario, const Origins& origins);
/// Appends periods without records to every history.
void addPeriods(Scenario& scenario, int count);
void removePeriods(Scenario& scenario, std::span<const int> periods);
/// Drops the weights, dates and events of a history of which no record is left.
void dropUnusedPeriods(Scenario& scenario);

/// Turns to the plain transport problem, with each demand fixed at `means`. Penalties and records are kept,
/// but not read.
void meetAllDemand(Scenario& scenario, std::span<const double> means);

/// A small scenario to begin typing into.
[[nodiscard]] Scenario blankScenario();

} // namespace stochtrans
