#include "core/project/calendar.h"

#include <fmt/format.h>

#include <algorithm>
#include <bitset>
#include <charconv>
#include <numeric>

namespace stochtrans {

namespace chrono = std::chrono;

std::string_view keyOf(PeriodLength length)
{
    return periodLengthKeys.at(static_cast<std::size_t>(length));
}

bool isInRange(Date date)
{
    return date >= Date(chrono::year(1900) / 1 / 1) && date < Date(chrono::year(2200) / 1 / 1);
}

std::string isoText(Date date)
{
    const chrono::year_month_day parts(date);
    return fmt::format("{:04}-{:02}-{:02}", static_cast<int>(parts.year()),
                       static_cast<unsigned>(parts.month()), static_cast<unsigned>(parts.day()));
}

std::optional<Date> isoDate(std::string_view text)
{
    if (text.size() != std::string_view("YYYY-MM-DD").size())
        return std::nullopt;
    const auto number = [text](int from, int to) {
        int value = 0;
        std::from_chars(text.data() + from, text.data() + to, value);
        return value;
    };
    const chrono::year_month_day parts = chrono::year(number(0, 4)) / number(5, 7) / number(8, 10);
    return parts.ok() && isInRange(parts) && isoText(parts) == text ? std::optional<Date>(parts)
                                                                    : std::nullopt;
}

int weekdayOf(Date date)
{
    return static_cast<int>(chrono::weekday(date).iso_encoding()) - 1;
}

int periodNumber(Date date, PeriodLength length)
{
    if (length == PeriodLength::Month) {
        const chrono::year_month_day parts(date);
        return 12 * static_cast<int>(parts.year()) + static_cast<int>(static_cast<unsigned>(parts.month()));
    }
    constexpr Date firstMonday = chrono::year(1900) / 1 / 1;
    return static_cast<int>((date - firstMonday).count()) / (length == PeriodLength::Week ? 7 : 1);
}

Date firstDayOf(Date date, PeriodLength length)
{
    const chrono::year_month_day parts(date);
    return length == PeriodLength::Month  ? Date(parts.year() / parts.month() / 1)
           : length == PeriodLength::Week ? date - chrono::days(weekdayOf(date))
                                          : date;
}

PeriodLength regularStep(std::span<const Date> dates)
{
    const auto agree = [dates](auto place) {
        return dates.size() > 1 &&
               std::ranges::all_of(dates, [&](Date date) { return place(date) == place(dates.front()); });
    };
    // The day after the last of any month is the first.
    if (agree([](Date date) { return chrono::year_month_day(date).day(); }) ||
        agree([](Date date) { return chrono::year_month_day(date + chrono::days(1)).day(); }))
        return PeriodLength::Month;
    return agree(weekdayOf) ? PeriodLength::Week : PeriodLength::Day;
}

Date following(Date date, PeriodLength length)
{
    if (length != PeriodLength::Month)
        return date + chrono::days(length == PeriodLength::Week ? 7 : 1);
    const chrono::year_month_day parts(date);
    const chrono::year_month_day next = parts + chrono::months(1);
    const bool isLast = date == Date(parts.year() / parts.month() / chrono::last);
    return isLast || !next.ok() ? Date(next.year() / next.month() / chrono::last) : Date(next);
}

Date dateAfter(std::span<const Date> dates, PeriodLength length)
{
    // Fewer dates than these show no habit.
    constexpr std::size_t fewestForStride = 4;
    constexpr std::size_t fewestForWeekdays = 10;
    constexpr chrono::weeks habitSpan(6);
    Date next = std::ranges::max(dates);
    int stride = 0;
    std::bitset<7> weekdays;
    std::size_t recent = 0;
    for (const Date date : dates) {
        stride = std::gcd(stride, periodNumber(next, length) - periodNumber(date, length));
        if (next - date < habitSpan) {
            weekdays.set(weekdayOf(date));
            ++recent;
        }
    }
    for (int k = dates.size() < fewestForStride ? 1 : std::max(stride, 1); k > 0; --k)
        next = following(next, length);
    while (length == PeriodLength::Day && recent >= fewestForWeekdays && !weekdays[weekdayOf(next)])
        next = following(next, length);
    return next;
}

std::string planForText(const Calendar& calendar)
{
    switch (calendar.planFor) {
    case PlanFor::AnyPeriod:
        return "none";
    case PlanFor::NextPeriod:
        return "next";
    case PlanFor::GivenDate:
        return isoText(calendar.planDate);
    case PlanFor::Unchosen:
        break;
    }
    return {};
}

bool setPlanFor(Calendar& calendar, std::string_view text)
{
    const std::optional<Date> date = isoDate(text);
    if (!date && !text.empty() && text != "none" && text != "next")
        return false;
    calendar.planDate = date.value_or(Date());
    calendar.planFor = date             ? PlanFor::GivenDate
                       : text == "next" ? PlanFor::NextPeriod
                       : text == "none" ? PlanFor::AnyPeriod
                                        : PlanFor::Unchosen;
    return true;
}

bool takesPlace(const Event& event, Date date, PeriodLength length)
{
    return std::ranges::any_of(event.dates, [length, period = periodNumber(date, length)](Date own) {
        return periodNumber(own, length) == period;
    });
}

void setTakesPlace(Event& event, Date date, PeriodLength length, bool isOn)
{
    if (!isOn)
        std::erase_if(event.dates,
                      [&](Date own) { return periodNumber(own, length) == periodNumber(date, length); });
    else if (!takesPlace(event, date, length))
        event.dates.insert(std::ranges::find_if(event.dates, [date](Date own) { return own > date; }), date);
}

Event& eventNamed(std::vector<Event>& events, std::string_view name)
{
    const auto found = std::ranges::find(events, name, &Event::name);
    return found != events.end() ? *found : events.emplace_back(Event{std::string(name)});
}

std::vector<std::string> runsOf(std::span<const Date> dates, PeriodLength length)
{
    std::vector<std::string> runs;
    for (std::size_t first = 0, last = 0; first < dates.size(); first = ++last) {
        while (last + 1 < dates.size() && dates[last + 1] == following(dates[last], length))
            ++last;
        runs.push_back(last > first ? fmt::format("{}/{}", isoText(dates[first]), isoText(dates[last]))
                                    : isoText(dates[first]));
    }
    return runs;
}

std::vector<Date> datesOfRun(std::string_view text, PeriodLength length)
{
    const std::size_t slash = text.find('/');
    const std::optional<Date> first = isoDate(text.substr(0, slash));
    const std::optional<Date> last =
        slash == std::string_view::npos ? first : isoDate(text.substr(slash + 1));
    if (!first || !last)
        return {};
    std::vector<Date> dates{*first};
    while (dates.back() < *last)
        dates.push_back(following(dates.back(), length));
    return dates.back() == *last ? dates : std::vector<Date>();
}

} // namespace stochtrans
