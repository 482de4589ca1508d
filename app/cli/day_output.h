#pragma once

#include "core/analysis/one_day.h"

#include <string>

namespace stochtrans::cli {

/// Of `evaluate --draw`. Throws InputError.
[[nodiscard]] DayChoice dayChoiceOf(const std::string& text);
void printDay(const Project& project, const Instance& instance, const OneDay& day);
void printDayAsJson(const Instance& instance, const OneDay& day);

} // namespace stochtrans::cli
