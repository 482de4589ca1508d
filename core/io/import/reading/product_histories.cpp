#include "core/io/import/reading/product_histories.h"

#include "core/project/calendar.h"
#include "core/project/editing.h"

#include <algorithm>
#include <map>
#include <set>

namespace stochtrans {
namespace {

void addEventDates(std::vector<Event>& events, const Event& more)
{
    std::vector<Date>& dates = eventNamed(events, more.name).dates;
    dates.insert(dates.end(), more.dates.begin(), more.dates.end());
    std::ranges::sort(dates);
    dates.erase(std::unique(dates.begin(), dates.end()), dates.end());
}

/// Each product's events become its consumers' own.
Scenario sideBySide(std::span<Scenario> products)
{
    Scenario wide;
    for (Scenario& product : products) {
        if (periodCount(product) > 0) {
            wide.calendar = product.calendar;
            wide.historyWeights = product.historyWeights;
        }
        for (Consumer& consumer : product.consumers) {
            for (const Event& event : hasHistory(consumer) ? product.calendar.events : std::vector<Event>())
                addEventDates(consumer.events, event);
            wide.consumers.push_back(std::move(consumer));
        }
    }
    for (Event& event : wide.calendar.events)
        event.dates.clear();
    return wide;
}

/// An event that every consumer with a sale has on a date is the product's. On a date without any, most must
/// have it.
void gatherEvent(Scenario& product, Event& event)
{
    std::map<Date, std::vector<bool>> takers;
    for (int j = 0; j < product.consumerCount(); ++j)
        for (const Event& own : product.consumers[j].events)
            for (const Date date : own.name == event.name ? own.dates : std::vector<Date>())
                takers.try_emplace(date, product.consumerCount()).first->second[j] = true;
    const Calendar& calendar = product.calendar;
    std::map<int, std::size_t> places;
    for (const Date date : calendar.dates)
        places.emplace(periodNumber(date, calendar.period), places.size());
    Event shared{event.name};
    for (const auto& [date, takes] : takers) {
        const auto place = places.find(periodNumber(date, calendar.period));
        int selling = 0;
        int recorded = 0;
        bool isMissed = false;
        for (int j = 0; j < product.consumerCount(); ++j) {
            const std::vector<double>& records = recordsOf(product.consumers[j]);
            const bool sells = place != places.end() && !records.empty() && records[place->second] > 0;
            recorded += records.empty() ? 0 : 1;
            selling += sells ? 1 : 0;
            isMissed = isMissed || (sells && !takes[j]);
        }
        if (!isMissed && (selling > 0 || 2 * std::ranges::count(takes, true) > recorded))
            shared.dates.push_back(date);
    }
    addEventDates(product.calendar.events, shared);
    for (Consumer& consumer : product.consumers) {
        for (Event& own : consumer.events)
            if (own.name == event.name)
                std::erase_if(own.dates,
                              [&](Date date) { return std::ranges::binary_search(event.dates, date); });
        std::erase_if(consumer.events,
                      [&](const Event& own) { return own.dates.empty() || recordsOf(consumer).empty(); });
    }
}

} // namespace

void importJointHistory(TableReader& reader, std::span<Scenario> products, const ProductOfLine& productOf)
{
    const NameIndex consumers(products.front().consumers);
    Scenario wide = sideBySide(products);
    importHistory(reader, wide, consumers, productOf);
    auto next = wide.consumers.begin();
    for (Scenario& product : products) {
        for (Consumer& consumer : product.consumers)
            consumer = std::move(*next++);
        product.calendar = wide.calendar;
        product.historyWeights = wide.historyWeights;
        for (Event& event : reader.hasErrors() ? std::span<Event>() : product.calendar.events)
            gatherEvent(product, event);
    }
}

void alignPeriods(std::span<Scenario> products)
{
    std::map<int, Date> all;
    std::set<std::vector<Date>> calendars;
    for (const Scenario& product : products)
        if (periodCount(product) > 0 && isDated(product) && calendars.insert(product.calendar.dates).second)
            for (const Date date : product.calendar.dates)
                all.emplace(periodNumber(date, product.calendar.period), date);
    for (Scenario& product : calendars.size() > 1 ? products : std::span<Scenario>()) {
        if (!isDated(product))
            continue;
        std::map<int, int> places;
        for (const Date date : std::exchange(product.calendar.dates, {}))
            places.emplace(periodNumber(date, product.calendar.period), static_cast<int>(places.size()));
        Origins origins;
        for (const auto& [number, date] : all) {
            origins.push_back(places.contains(number) ? std::optional(places[number]) : std::nullopt);
            product.calendar.dates.push_back(date);
        }
        replacePeriods(product, origins);
    }
}

} // namespace stochtrans
