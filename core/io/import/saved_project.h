#pragma once

#include "core/io/import/import_source.h"
#include "core/io/import/meaning/choices.h"
#include "core/io/import/reading/import_options.h"
#include "core/project/project.h"

#include <algorithm>
#include <memory>
#include <span>
#include <vector>

namespace stochtrans {

/// A workbook of ours among the files of an import, as readOwnWorkbook() has read it.
struct SavedProject {
    Project project;
    ImportLog log;
    std::vector<GridPointer> sheets; ///< Without those that the user added.
    bool isAlone = false;            ///< Whether there is no other input.
    /// False once its layout has changed, a column of other tables has been added, or the user has a word on
    /// its cells.
    bool isPlain = false;

    [[nodiscard]] bool holds(const ImportTable& table) const
    {
        return std::ranges::count(sheets, table.sheet) > 0;
    }
    /// Whether it can be taken as it was saved. Otherwise its sheets are imported like any tables.
    [[nodiscard]] bool canReplace(const Project& base, const ImportOptions& options) const;
    /// With what `base` has and no sheet holds, such as the pins and the user's plan. Throws InputError.
    [[nodiscard]] Project inPlaceOf(Project base) const;
};

/// Reads the first such workbook, if there is one. Each loses its sheets of results, which could pass for
/// input.
[[nodiscard]] std::shared_ptr<const SavedProject> takeSavedProject(std::span<ImportSource> sources,
                                                                   const Choices& choices);

} // namespace stochtrans
