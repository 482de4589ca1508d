#pragma once

// The work behind the import dialog, which runs off the window's thread.

#include "core/io/import/import.h"

#include <QStringList>

#include <vector>

namespace stochtrans::ui {

enum class ImportTarget { New, Merge, Replace };

struct ImportRequest {
    std::vector<ImportSource> sources;
    Choices choices;
    ImportOptions options;
    std::optional<ImportTarget> target; ///< None for the likeliest, which never removes anything.
    bool forgetsChoices = false;        ///< Those that the open scenario keeps.
};

struct ImportOutcome {
    ImportTarget target = ImportTarget::New;
    Recognition found = {};
    Import result = {};
    QString changeSummary = {}; ///< Of the open scenario...
    QStringList changes = {};   ///< ...and each change.
};

[[nodiscard]] ImportOutcome tryImport(ImportRequest request, const Project& open);

} // namespace stochtrans::ui
