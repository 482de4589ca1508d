#pragma once

#include "app/cli/command.h"
#include "core/io/import/import.h"
#include "core/model/instance.h"

#include <stochtrans/scenario.h>

#include <span>

namespace stochtrans::cli {

/// Prints the warnings, and throws InputError with the errors.
void report(const std::vector<Problem>& problems);

/// The scenario with the command line's options applied, checked by report().
[[nodiscard]] Scenario validScenario(const ScenarioArguments& input);
/// Says so where a history has dates that are not used.
void hintAtDates(const Scenario& valid);

/// That scenario as it is to be solved: with its demand forecast if it has a date to plan for, and else with
/// a hint if it could have one. It must outlive the instance.
[[nodiscard]] Instance plannedWithHint(const Scenario& valid, UnsoldRoutes unsold = UnsoldRoutes::Closed);

/// Throws InputError if `output` is one of the other files.
void requireOwnFile(const std::string& output, std::span<const QString> others);
/// Throws InputError if `output` is named like a workbook.
void requireTextName(const std::string& output);

[[nodiscard]] ImportOptions optionsOf(const ReadingArguments& reading);
/// Prints the notes and the warnings, and throws InputError with the errors.
void report(const ImportLog& log);

} // namespace stochtrans::cli
