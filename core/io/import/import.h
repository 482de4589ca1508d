#pragma once

// An import has three stages: blocks/ finds the blocks on each sheet, meaning/ says what each block and
// column holds, and reading/ reads them. Choices overrule the first two, and ImportOptions steer the third.

#include "core/io/import/meaning/recognition.h"
#include "core/io/import/reading/import_options.h"
#include "core/io/import/reading/location_import.h"

#include <span>

namespace stochtrans {

struct Import {
    Project project; ///< Of no use while the log has errors. It may still have some for validate() to find.
    ImportLog log;   ///< With that of the recognition.
    bool needsPenalties = false;
    std::vector<TownQuestion> townQuestions = {};

    /// Such as "2 suppliers, 3 consumers, 5 routes open and 1 closed."
    [[nodiscard]] QString summary() const;
};

/// Reads the tables into a copy of `base`, which may be empty.
[[nodiscard]] Import importTables(const Recognition& found, const Project& base = {},
                                  ImportOptions options = {});

/// Whether cells that were pasted into a table begin with headings or names, and are to be imported.
[[nodiscard]] bool beginsWithHeadings(const Grid& grid, TableKind kind, const Project& project);

} // namespace stochtrans
