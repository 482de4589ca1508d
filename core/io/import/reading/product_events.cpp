#include "core/io/import/reading/event_marks.h"
#include "core/project/calendar.h"
#include "core/project/history.h"
#include "core/project/products.h"

#include <algorithm>
#include <map>

namespace stochtrans {
namespace {

void addEventDates(std::vector<Event>& events, const Event& more)
{
    std::vector<Date>& dates = eventNamed(events, more.name).dates;
    dates.insert(dates.end(), more.dates.begin(), more.dates.end());
    std::ranges::sort(dates);
    dates.erase(std::unique(dates.begin(), dates.end()), dates.end());
}

void gatherEvent(const Calendar& calendar, const Event& event, ProductInput& product)
{
    std::map<Date, std::vector<bool>> takers;
    for (int j = 0; j < std::ssize(product.needs); ++j)
        for (const Event& own : product.needs[j].events)
            for (const Date date : own.name == event.name ? own.dates : std::vector<Date>())
                takers.try_emplace(date, std::ssize(product.needs)).first->second[j] = true;

    std::map<int, std::size_t> places;
    for (const Date date : calendar.dates)
        places.emplace(periodNumber(date, calendar.period), places.size());
    Event shared = event;
    for (const auto& [date, takes] : takers) {
        const auto place = places.find(periodNumber(date, calendar.period));
        int selling = 0;
        int recorded = 0;
        bool isMissed = false;
        for (int j = 0; j < std::ssize(product.needs); ++j) {
            const std::vector<double>& records = recordsOf(product.needs[j]);
            const bool sells = place != places.end() && !records.empty() && records[place->second] > 0;
            recorded += records.empty() ? 0 : 1;
            selling += sells ? 1 : 0;
            isMissed = isMissed || (sells && !takes[j]);
        }
        if (!isMissed && (selling > 0 || 2 * std::ranges::count(takes, true) > recorded))
            shared.dates.push_back(date);
    }
    std::ranges::sort(shared.dates);
    addEventDates(product.events, shared);
    for (Need& need : product.needs) {
        for (Event& own : need.events)
            if (own.name == event.name)
                std::erase_if(own.dates,
                              [&](Date date) { return std::ranges::binary_search(shared.dates, date); });
        std::erase_if(need.events,
                      [&](const Event& own) { return own.dates.empty() || recordsOf(need).empty(); });
    }
}

} // namespace

void spreadEvents(Project& project)
{
    for (int product = 0; product < project.productCount(); ++product) {
        const std::vector<Event> events = eventsOf(project, product);
        for (Need& need : project.products[product].needs)
            for (const Event& event : hasHistory(need) ? events : std::span<const Event>())
                addEventDates(need.events, event);
        project.products[product].events.clear();
    }
    for (Event& event : project.calendar.events)
        event.dates.clear();
}

void gatherEvents(Project& project)
{
    for (Event& event : project.calendar.events) {
        for (ProductInput& product : project.products)
            if (periodCount(product.needs) > 0)
                gatherEvent(project.calendar, event, product);
        event.dates.clear();
    }
}

} // namespace stochtrans
