#pragma once

// The second stage of an import: what each block and each column holds.

#include "core/io/import/import_source.h"
#include "core/io/import/meaning/choices.h"
#include "core/project/project.h"

namespace stochtrans {

struct Recognition {
    /// In the order of their kinds. A second table of a kind adds to the first.
    std::vector<ImportTable> tables;
    /// The names in the matrix of costs, or else in their own tables.
    QStringList suppliers;
    QStringList consumers;
    ImportLog log;
    bool hasStaleRanges =
        false; ///< Whether ranges were chosen for such a sheet before, and do not fit this one.
    std::vector<std::string> choices; ///< Those that were followed, as notes to remember.

    [[nodiscard]] bool has(TableKind kind) const
    {
        return std::ranges::count(tables, kind, &ImportTable::kind) > 0;
    }
};

/// Picks the likeliest block for each kind of table. Two that are as likely and differ are an error. `base`
/// is the scenario that the tables are for, and may be empty.
[[nodiscard]] Recognition recognise(std::span<const ImportSource> sources, const Project& base,
                                    const Choices& choices = {});

} // namespace stochtrans
