#pragma once

#include "app/cli/command.h"
#include "core/io/import/import.h"
#include "core/model/instance.h"

#include <stochtrans/scenario.h>

#include <span>

namespace stochtrans::cli {

/// Prints the warnings, and throws InputError with the errors.
void report(const std::vector<Problem>& problems);

/// Only a command that solves by the scenario's own method must heed what that method cannot do.
enum class MethodUse { Own, Unused };

/// Whether it says only that the chosen method cannot take the project.
[[nodiscard]] bool isMethodRefusal(const Problem& problem);

/// The project with the command line's options applied, checked by report().
[[nodiscard]] Snapshot validProject(const ScenarioArguments& input, MethodUse use);

/// Says so where a history has dates that are not used.
void hintAtDates(const Project& valid);

/// prepare(), after that hint.
[[nodiscard]] Instance preparedWithHint(const Project& valid);

/// Throws InputError if `output` is one of the other files.
void requireOwnFile(const std::string& output, std::span<const QString> others);
/// Throws InputError if `output` is named like a workbook.
void requireTextName(const std::string& output);

[[nodiscard]] ImportOptions optionsOf(const ReadingArguments& reading);

} // namespace stochtrans::cli
