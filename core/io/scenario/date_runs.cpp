#include "core/io/scenario/date_runs.h"

#include "core/project/calendar.h"

namespace stochtrans {

std::vector<std::string> runsOf(std::span<const Date> dates, PeriodLength length)
{
    std::vector<std::string> runs;
    for (std::size_t first = 0, last = 0; first < dates.size(); first = ++last) {
        while (last + 1 < dates.size() && dates[last + 1] == following(dates[last], length))
            ++last;
        runs.push_back(isoText(dates[first]) + (last > first ? "/" + isoText(dates[last]) : ""));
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
