#pragma once

// Each reads one kind of table into a scenario, and logs faults through the reader.

#include "core/io/import/reading/table_reader.h"

namespace stochtrans {

/// Returns whether the table marks the workbook as one of ours.
bool importSettings(TableReader& reader, Scenario& scenario);
/// These replace the rows. A name that the scenario had keeps its routes, and whatever the table has no
/// column for.
void importSuppliers(TableReader& reader, Scenario& scenario);
void importConsumers(TableReader& reader, Scenario& scenario);

void importOutcomes(TableReader& reader, Scenario& scenario);
void importHistory(TableReader& reader, Scenario& scenario);
/// Costs, or any other table of routes or of consumers by consumers.
void importField(TableReader& reader, Scenario& scenario);

} // namespace stochtrans
