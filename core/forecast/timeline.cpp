#include "core/forecast/timeline.h"

#include "core/project/calendar.h"
#include "core/project/history.h"
#include "core/project/products.h"

#include <algorithm>
#include <array>
#include <unordered_set>

namespace stochtrans {
namespace {

/// Gauss's formula for the Gregorian calendar, in Lichtenberg's form.
Date easterSunday(std::chrono::year inYear)
{
    const int year = static_cast<int>(inYear);
    const int century = year / 100;
    const int skippedLeapDays = (3 * century + 3) / 4;
    const int cycle = year % 19;
    const int moon = (19 * cycle + 15 + skippedLeapDays - (8 * century + 13) / 25) % 30;
    const Date fullMoon = Date(inYear / 3 / 21) + std::chrono::days(moon - (moon + cycle / 11) / 29);
    return fullMoon + std::chrono::days(7 - std::chrono::weekday(fullMoon).c_encoding());
}

Situation situationOf(Date date, PeriodLength period)
{
    const std::chrono::year_month_day parts(date);
    const int month = static_cast<int>(static_cast<unsigned>(parts.month())) - 1;
    Situation situation{.month = static_cast<double>(month)};
    if (period == PeriodLength::Month) {
        situation.anniversaries = {month};
        return situation;
    }
    const auto dayOfYear = static_cast<int>((date - Date(parts.year() / 1 / 1)).count());
    const int week = std::min(dayOfYear / 7, Situation::weekCount - 1);
    situation.week = week;
    constexpr double daysOfMonth = 366.0 / Situation::monthCount;
    situation.month = std::fmod(dayOfYear / daysOfMonth + Situation::monthCount - 0.5, Situation::monthCount);
    if (period == PeriodLength::Week) {
        situation.anniversaries = {week};
        return situation;
    }
    situation.weekday = weekdayOf(date);
    situation.anniversaries = {31 * month + static_cast<int>(static_cast<unsigned>(parts.day())) - 1};
    const auto sincePalmSunday = static_cast<int>((date - easterSunday(parts.year())).count()) + 7;
    if (const int movable = 31 * Situation::monthCount + sincePalmSunday;
        sincePalmSunday >= 0 && movable < Situation::anniversaryCount)
        situation.anniversaries.push_back(movable);
    return situation;
}

/// The periods in which an event is news. A column such as Weekend or Open is on nearly every time on some
/// weekdays. It would take over their factors, and be missed on a day for which nobody thought to announce
/// it.
std::unordered_set<int> unusualPeriods(const Event& event, const Calendar& calendar)
{
    constexpr double habitualShare = 0.85;
    constexpr int fewestForHabit = 3;
    const auto classOf = [&](Date date) {
        return calendar.period == PeriodLength::Day ? weekdayOf(date) : 0;
    };
    std::unordered_set<int> periods;
    for (const Date date : event.dates)
        periods.insert(periodNumber(date, calendar.period));
    std::array<int, Situation::weekdayCount> all{};
    std::array<int, Situation::weekdayCount> on{};
    for (const Date date : calendar.dates) {
        ++all.at(classOf(date));
        on.at(classOf(date)) += periods.contains(periodNumber(date, calendar.period)) ? 1 : 0;
    }
    for (const Date date : event.dates)
        if (const int times = on.at(classOf(date));
            times >= fewestForHabit && times > habitualShare * all.at(classOf(date)))
            periods.erase(periodNumber(date, calendar.period));
    return periods;
}

} // namespace

Timeline::Timeline(const Project& project, int product, Date last)
    : needs_(project.products[product].needs), calendar_(project.calendar), periods_(recordedPeriods(project))
{
    calendar_.events = eventsOf(project, product);
    const std::vector<Date>& dates = calendar_.dates;
    const int end = periodNumber(last, period());
    std::erase_if(periods_, [&](int number) { return periodNumber(dates[number], period()) > end; });
    for (const int number : periods_)
        dates_.push_back(dates[number]);
    if (dates_.empty()) {
        dates_.push_back(last);
    } else if (const int ahead = end - periodNumber(dates_.back(), period()); ahead > 0) {
        // Any day of a week must fall into the same season as the one by which the history names it.
        dates_.push_back(period() == PeriodLength::Week ? dates_.back() + std::chrono::weeks(ahead) : last);
    }
    for (int step = 0; step < size(); ++step) {
        situations_.push_back(situationOf(dates_[step], period()));
        if (step > 0)
            situations_.back().elapsed =
                periodNumber(dates_[step], period()) - periodNumber(dates_[step - 1], period());
    }
    for (int event = 0; event < eventCount(); ++event)
        addCues(calendar_.events[event], event, false, situations_);
}

void Timeline::addCues(const Event& event, int index, bool isLocal, std::span<Situation> situations) const
{
    const std::unordered_set<int> periods = unusualPeriods(event, calendar_);
    for (int step = 0; step < size(); ++step) {
        const int number = periodNumber(dates_[step], period());
        const auto phase = periods.contains(number)       ? std::optional(Phase::During)
                           : periods.contains(number + 1) ? std::optional(Phase::Before)
                           : periods.contains(number - 1) ? std::optional(Phase::After)
                                                          : std::nullopt;
        if (!phase)
            continue;
        std::vector<EventCue>& cues = situations[step].events;
        const auto shared = std::ranges::find(cues, index, &EventCue::event);
        if (shared == cues.end())
            cues.push_back({index, *phase, isLocal});
        else if (*phase < shared->phase)
            *shared = {index, *phase, isLocal};
    }
}

std::optional<int> Timeline::periodAt(int step) const
{
    return step < std::ssize(periods_) ? std::optional(periods_[step]) : std::nullopt;
}

std::vector<double> Timeline::records(int consumer) const
{
    const std::vector<double>& values = recordsOf(needs_[consumer]);
    std::vector<double> ordered(dates_.size(), missing);
    if (!values.empty())
        std::ranges::transform(periods_, ordered.begin(), [&](int number) { return values[number]; });
    return ordered;
}

std::vector<Situation> Timeline::situationsOf(int consumer) const
{
    std::vector<Situation> own = situations_;
    const std::vector<Event>& known = calendar_.events;
    for (const Event& event : needs_[consumer].events)
        addCues(event, static_cast<int>(std::ranges::find(known, event.name, &Event::name) - known.begin()),
                true, own);
    return own;
}

} // namespace stochtrans
