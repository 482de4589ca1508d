#pragma once

// Dates, the periods that they stand for, and events.

#include <stochtrans/scenario.h>

#include <array>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace stochtrans {

/// In the order of PeriodLength. Each is also its noun.
inline constexpr std::array<std::string_view, 3> periodLengthKeys{"day", "week", "month"};
[[nodiscard]] std::string_view keyOf(PeriodLength length);

/// Whether it lies in the years from 1900 to 2199.
[[nodiscard]] bool isInRange(Date date);
[[nodiscard]] std::string isoText(Date date);
/// None unless the text is YYYY-MM-DD, and in range.
[[nodiscard]] std::optional<Date> isoDate(std::string_view text);

/// From 0 for Monday.
[[nodiscard]] int weekdayOf(Date date);
/// Equal for the dates of one period, and one more in the next.
[[nodiscard]] int periodNumber(Date date, PeriodLength length);
[[nodiscard]] Date firstDayOf(Date date, PeriodLength length);
/// Months if the dates all have the same place in their month, weeks if in their week, and else days.
[[nodiscard]] PeriodLength regularStep(std::span<const Date> dates);
/// The same place in the next period. The last day of a month stays the last.
[[nodiscard]] Date following(Date date, PeriodLength length);
/// The period that a history would go on with: it keeps to a stride such as quarters, and passes over
/// weekdays that its last weeks do not have. There must be a date.
[[nodiscard]] Date dateAfter(std::span<const Date> dates, PeriodLength length);

/// "none", "next" or a date, as the file and the command line have it. Empty for PlanFor::Unchosen.
[[nodiscard]] std::string planForText(const Calendar& calendar);
/// Returns whether the text is one of those.
bool setPlanFor(Calendar& calendar, std::string_view text);

[[nodiscard]] bool takesPlace(const Event& event, Date date, PeriodLength length);
/// For the whole period of the date.
void setTakesPlace(Event& event, Date date, PeriodLength length, bool isOn);
/// The event of that name, which is added if it is new.
Event& eventNamed(std::vector<Event>& events, std::string_view name);

[[nodiscard]] std::vector<std::string> runsOf(std::span<const Date> dates, PeriodLength length);
/// Empty if the text is neither a date nor a run of them.
[[nodiscard]] std::vector<Date> datesOfRun(std::string_view text, PeriodLength length);

} // namespace stochtrans
