#pragma once

// The histories of several products, each of which is a scenario of its own while they are imported.

#include "core/io/import/reading/table_importers.h"

#include <span>

namespace stochtrans {

/// Reads a history with a column of products as if each product at each consumer were a consumer. A product
/// that seldom sells thus gets the periods, and the days without a sale, that all of them show together.
void importJointHistory(TableReader& reader, std::span<Project> products, const ProductOfLine& productOf);

/// Gives all that have dated records the same periods.
void alignPeriods(std::span<Project> products);

} // namespace stochtrans
