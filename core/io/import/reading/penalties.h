#pragma once

#include "core/io/import/reading/table_reader.h"

#include <stochtrans/scenario.h>

namespace stochtrans {

/// Reads the penalties of a row, or derives those that it lacks from its prices.
void readPenalties(TableReader& reader, int row, Consumer& consumer);

/// Gives the options' penalties to each consumer that has none. Certain demand without any is to be met.
/// Returns whether some are still needed, which is then logged as one error.
bool settlePenalties(Scenario& scenario, const ImportOptions& options, bool werePenaltiesRead,
                     ImportLog& log);

} // namespace stochtrans
