#pragma once

#include "core/io/import/reading/table_reader.h"
#include "core/project/project.h"

namespace stochtrans {

/// Reads the penalties of a row, or derives those that it lacks from its prices.
void readPenalties(TableReader& reader, int row, Need& need);
[[nodiscard]] bool bringsPenalties(const ImportTable& table);
/// Those in a table of products hold at each consumer that has none, or with `overwrites` at all. With
/// `only`, other products stay as they are.
void importProductPenalties(TableReader& reader, Project& project, std::optional<int> only, bool overwrites);
/// Gives the options' penalties to each consumer that has none. Certain demand without any is to be met.
/// Returns whether some are still needed, which is then logged as one error.
bool settlePenalties(Project& project, const ImportOptions& options, bool werePenaltiesRead, ImportLog& log);

} // namespace stochtrans
