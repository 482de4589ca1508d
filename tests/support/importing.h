#pragma once

#include "core/io/tables/grid.h"

#include <stochtrans/scenario.h>

#include <QByteArray>

#include <vector>

namespace stochtrans::test {

/// The scenario that these files make together, each named in.csv in messages. Throws InputError.
[[nodiscard]] Scenario imported(const std::vector<QByteArray>& files, const Scenario& base = {});

/// Such as "1: a|b 3: |c", for rows 1 and 3.
[[nodiscard]] QString cellsOf(const Grid& grid);

} // namespace stochtrans::test
