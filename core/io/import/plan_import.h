#pragma once

#include "core/io/import/import_source.h"
#include "core/io/import/reading/import_options.h"

#include <vector>

namespace stochtrans {

/// Reads a plan for each product, from a list or a matrix, and matches it by name. With `only`, the table
/// needs no column of products, and is then that product's. Throws InputError.
[[nodiscard]] std::vector<Plan> importPlans(ImportSource source, const Scenario& scenario,
                                            const ImportOptions& options = {}, ImportLog* log = nullptr,
                                            std::optional<int> only = {});

/// That of one product.
[[nodiscard]] inline Plan importPlan(ImportSource source, const Scenario& scenario, int product = 0)
{
    return importPlans(std::move(source), scenario, {}, nullptr, product)[product];
}

} // namespace stochtrans
