#pragma once

#include "core/io/import/import_table.h"
#include "core/io/import/reading/import_options.h"
#include "core/project/project.h"

#include <optional>
#include <span>

namespace stochtrans {

/// Gives the project the products that the tables name, if they name any. With ImportOptions::product that
/// one alone joins those that it has, and its place is returned if it has any. Throws InputError.
[[nodiscard]] std::optional<int> listProductsOf(std::span<const ImportTable> tables,
                                                const ImportOptions& options, Project& project,
                                                ImportLog& log);

/// keepOnlyProduct(), with the routes closed on which it would not be sent among the others.
void takeProductAlone(Project& project, int product);

} // namespace stochtrans
