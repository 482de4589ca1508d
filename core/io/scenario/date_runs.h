#pragma once

// In a file, dates that follow each other are one text, such as "2026-01-05/2026-03-29".

#include <stochtrans/scenario.h>

#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace stochtrans {

[[nodiscard]] std::vector<std::string> runsOf(std::span<const Date> dates, PeriodLength length);
/// Empty if the text is neither a date nor a run of them.
[[nodiscard]] std::vector<Date> datesOfRun(std::string_view text, PeriodLength length);

} // namespace stochtrans
