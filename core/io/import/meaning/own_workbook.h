#pragma once

// The workbook that scenarioSheets() writes is known by the names of its sheets and columns, without a guess.

#include "core/io/import/import_source.h"
#include "core/io/import/meaning/candidates.h"
#include "core/io/import/meaning/choices.h"

#include <span>
#include <vector>

namespace stochtrans {

/// If a sheet Settings marks the workbook as ours, leaves out its sheets of results and any copy of a sheet,
/// which could pass for input.
void keepInputSheets(ImportSource& source, const Choices& choices);

/// The table of each sheet that still has the name and the columns that we gave it. One on whose columns the
/// user has a word has none. Rows and columns may have been added, removed or moved.
[[nodiscard]] std::vector<Candidate> ownTablesOf(const ImportSource& source,
                                                 std::span<const ColumnChoice> choices);

} // namespace stochtrans
