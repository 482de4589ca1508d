#pragma once

#include "app/cli/command.h"
#include "core/io/import/layout.h"

#include <initializer_list>
#include <stochtrans/scenario.h>

namespace stochtrans::cli {

/// Prints the warnings, and throws InputError with the errors.
void report(const std::vector<Problem>& problems);

/// The scenario with the command line's options applied, checked by report().
[[nodiscard]] Scenario validScenario(const ScenarioArguments& input);

/// Throws InputError if `output` is one of the other files, or is named like a workbook without being one.
void requireOwnFile(const std::string& output, std::initializer_list<std::string> others);

/// tablesOf() a file, printing its notes.
[[nodiscard]] std::vector<ImportTable> readTables(const std::string& path, std::optional<TableKind> kind,
                                                  const ReadingArguments& reading);

} // namespace stochtrans::cli
