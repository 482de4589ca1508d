#pragma once

#include "core/io/import/reading/table_reader.h"
#include "core/project/project.h"

namespace stochtrans {

/// Reads the distribution that a row names or implies. In a merge or a margin, a row that has only some of
/// the parameters changes those, and the demand keeps its family.
void readDemand(TableReader& reader, int row, Demand& demand);

} // namespace stochtrans
