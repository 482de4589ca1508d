#pragma once

// The third stage of an import. Each reads one kind of table into a scenario, and logs faults through the
// reader.

#include "core/io/import/reading/table_reader.h"

#include <functional>

namespace stochtrans {

/// The product that a line of a history is about. None for one that is left out; ProductColumn::everyProduct
/// for one that names none.
using ProductOfLine = std::function<std::optional<int>(int)>;

/// By its kind. `isSupplemented` says that another table of that kind follows.
void importTable(const ImportTable& table, const ImportOptions& options, bool isSupplemented,
                 Project& project, ImportLog& log);

/// One of which no table has said anything yet. It waits for its history.
[[nodiscard]] Consumer unreadConsumer();
[[nodiscard]] inline bool lacksDemand(const Consumer& consumer)
{
    return consumer.demand.type == DemandType::History && consumer.demand.values.empty();
}

void importSettings(TableReader& reader, Project& project);
/// A name that the scenario had keeps its routes, and whatever the table has no column for. A new consumer's
/// penalty is `missing` if the table has none.
void importSuppliers(TableReader& reader, Project& project, bool needsStock);
void importConsumers(TableReader& reader, Project& project);

void importOutcomes(TableReader& reader, Project& project);
void importHistory(TableReader& reader, Project& project);
/// For a scenario that has a row for each product at each of `consumers`, product after product.
void importHistory(TableReader& reader, Project& project, const NameIndex& consumers,
                   const ProductOfLine& productOf);
/// Names, sizes and packs. The rows of a new product are left empty.
void importProducts(TableReader& reader, std::vector<Product>& products);
void importLimits(TableReader& reader, Project& project);
/// Dates of events, without any sales. They are added to those of the history.
void importEvents(TableReader& reader, Project& project);
/// A list of From, To and Share. It replaces the links of each kind of gap that it has a row for.
void importLinks(TableReader& reader, Project& project);
/// Costs, or any other table of routes or of consumers by consumers.
void importField(TableReader& reader, Project& project);

} // namespace stochtrans
