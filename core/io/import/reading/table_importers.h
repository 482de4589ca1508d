#pragma once

// The third stage of an import. Each reads one kind of table into a scenario, and logs faults through the
// reader.

#include "core/io/import/reading/table_reader.h"

namespace stochtrans {

void importSettings(TableReader& reader, Scenario& scenario);
/// A name that the scenario had keeps its routes, and whatever the table has no column for. A new consumer's
/// penalty is `missing` if the table has none.
void importSuppliers(TableReader& reader, Scenario& scenario, bool needsStock);
void importConsumers(TableReader& reader, Scenario& scenario);

void importOutcomes(TableReader& reader, Scenario& scenario);
void importHistory(TableReader& reader, Scenario& scenario);
/// Dates of events, without any sales. They are added to those of the history.
void importEvents(TableReader& reader, Scenario& scenario);
/// A list of From, To and Share. It replaces the links of each kind of gap that it has a row for.
void importLinks(TableReader& reader, Scenario& scenario);
/// Costs, or any other table of routes or of consumers by consumers.
void importField(TableReader& reader, Scenario& scenario);

} // namespace stochtrans
