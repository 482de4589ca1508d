#pragma once

#include "core/io/import/reading/table_reader.h"
#include "core/io/tables/table_file.h"

#include <span>

namespace stochtrans {

struct Import {
    Scenario scenario; ///< Of no use while the log has errors. It may still have some for validate() to find.
    ImportLog log;
    std::vector<Layout> layouts; ///< As each table was read, for a preview.

    /// Such as "2 suppliers, 3 consumers, 5 routes open and 1 closed."
    [[nodiscard]] QString summary() const;
};

/// Reads tables into a copy of `base`, which may be empty.
[[nodiscard]] Import importTables(std::span<const ImportTable> tables, const Scenario& base = {});

/// The tables of a file. With a `kind`, the one worksheet or table of that kind; otherwise each that has a
/// use. What is assumed or passed over is added to `notes`. Throws InputError.
[[nodiscard]] std::vector<ImportTable> tablesOf(TableFile file, std::optional<TableKind> kind,
                                                QStringList& notes);

/// Reads a plan, as a list or a matrix, and matches it by name. Throws InputError.
[[nodiscard]] Plan importPlan(const ImportTable& table, const Scenario& scenario);

} // namespace stochtrans
