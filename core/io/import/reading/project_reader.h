#pragma once

#include "core/io/import/import_table.h"
#include "core/io/import/reading/import_options.h"
#include "core/project/project.h"

#include <span>

namespace stochtrans {

/// Reads the tables into the project, apart from their towns and coordinates. A product gets its own rows of
/// a table with a column of products, and all of any other. Throws InputError.
void readTables(std::span<const ImportTable> tables, const ImportOptions& options, Project& project,
                ImportLog& log);

/// Fills in what the tables have left open, or logs why it cannot. `hadSuppliers` is about the project before
/// them. Returns whether it still needs penalties.
bool completeProject(std::span<const ImportTable> tables, const ImportOptions& options, bool hadSuppliers,
                     Project& project, ImportLog& log);

} // namespace stochtrans
