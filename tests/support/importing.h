#pragma once

#include "core/io/import/import.h"

#include <stochtrans/scenario.h>

#include <QByteArray>

#include <vector>

namespace stochtrans::test {

/// Named in.csv in messages.
[[nodiscard]] ImportSource sourceWith(const QByteArray& bytes, std::optional<TableKind> kind = {});
[[nodiscard]] Import importOf(const std::vector<QByteArray>& files, const Scenario& base = {},
                              const ImportOptions& options = {},
                              const std::vector<ColumnChoice>& columns = {});
/// The errors, warnings and notes, a line each.
[[nodiscard]] QString messagesOf(const Import& result);
/// The scenario that these files make together. Throws InputError.
[[nodiscard]] Scenario imported(const std::vector<QByteArray>& files, const Scenario& base = {},
                                const ImportOptions& options = {});

/// Such as "1: a|b 3: |c", for rows 1 and 3.
[[nodiscard]] QString cellsOf(const Grid& grid);

} // namespace stochtrans::test
