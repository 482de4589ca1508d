#pragma once

#include "core/io/import/import_source.h"
#include "core/io/import/reading/import_options.h"
#include "core/project/project.h"

#include <vector>

namespace stochtrans {

/// Reads a plan for each product, from a list or a matrix, and matches it by name. With `only`, the table
/// needs no column of products, and is then that product's. Faults go to the log; without one, it throws
/// InputError.
[[nodiscard]] std::vector<Plan> importPlans(ImportSource source, const Project& project,
                                            const ImportOptions& options = {}, ImportLog* log = nullptr,
                                            std::optional<int> only = {});

/// That of one product.
[[nodiscard]] inline Plan importPlan(ImportSource source, const Project& project, int product = 0)
{
    return importPlans(std::move(source), project, {}, nullptr, product)[product];
}

} // namespace stochtrans
