#include "core/project/calendar.h"
#include "core/project/history.h"
#include "core/project/products.h"
#include "core/project/unreadable.h"
#include "core/support/text.h"
#include "core/validation/checks.h"

#include <fmt/format.h>

#include <algorithm>
#include <unordered_map>

namespace stochtrans {
namespace {

void checkWeights(Findings& findings, std::span<const double> weights, int periods)
{
    if (!weights.empty() && periods > 0 && std::ssize(weights) != periods)
        findings.error({Section::History, "history_weights"},
                       fmt::format("history_weights has {} for {}", counted(std::ssize(weights), "weight"),
                                   counted(periods, "period")));
    for (int period = 0; period < std::ssize(weights); ++period)
        findings.checkNumber({Section::History, "history_weights", period}, "weight", weights[period],
                             Range::NotNegative);
}

void checkDates(Findings& findings, const Calendar& calendar, int periods)
{
    if (std::ssize(calendar.dates) != periods) {
        findings.error({Section::History, "dates"},
                       fmt::format("the calendar has {} for {}", counted(std::ssize(calendar.dates), "date"),
                                   counted(periods, "period")));
        return;
    }
    std::unordered_map<int, int> firstUse;
    for (int period = 0; period < periods; ++period) {
        const Place place{Section::History, "dates", period};
        if (!isInRange(calendar.dates[period]))
            findings.error(place, "the date must lie in the years from 1900 to 2199");
        else if (const auto [first, isNew] =
                     firstUse.emplace(periodNumber(calendar.dates[period], calendar.period), period);
                 !isNew)
            findings.error(place, fmt::format("period {} is the same {}, that of {}", first->second + 1,
                                              keyOf(calendar.period), isoText(calendar.dates[period])));
    }
}

void checkEvents(Findings& findings, std::span<const Event> events, std::span<const Need> needs)
{
    for (const Event& event : events)
        if (event.name.empty())
            findings.error({Section::History, "events"}, "an event has no name");
        else if (&*std::ranges::find(events, event.name, &Event::name) != &event)
            findings.error({Section::History, "events"}, "two events are named " + inQuotes(event.name));
    for (int j = 0; j < std::ssize(needs); ++j)
        for (const Event& event : needs[j].events)
            if (std::ranges::count(events, event.name, &Event::name) == 0)
                findings.error({Section::Consumers, "events", j},
                               "the calendar has no event " + inQuotes(event.name));
}

void checkPlanDate(Findings& findings, const Calendar& calendar, std::span<const int> recorded)
{
    const Place place{Section::History, "plan_for"};
    if (!isInRange(calendar.planDate))
        findings.error(place, "the date to plan for must lie in the years from 1900 to 2199");
    else if (!recorded.empty() && periodNumber(calendar.planDate, calendar.period) <=
                                      periodNumber(calendar.dates[recorded.front()], calendar.period))
        findings.error(place,
                       fmt::format("there is no record before {} to forecast from; the first is of {}",
                                   isoText(calendar.planDate), isoText(calendar.dates[recorded.front()])));
}

} // namespace

void checkRecords(ProductFindings& findings, int consumer)
{
    const ProductView& product = findings.product();
    const std::vector<double>& values = recordsOf(product.needs[consumer]);
    const std::span<const double> weights = product.historyWeights;
    bool hasRecord = false;
    for (int period = 0; period < std::ssize(values); ++period) {
        if (isBlank(values[period]))
            continue;
        if (!isInRange(values[period], Range::Any))
            findings.checkNumber({Section::History, "values", period, consumer}, "demand", values[period],
                                 Range::Any);
        hasRecord = hasRecord || period >= std::ssize(weights) || weights[period] != 0;
    }
    if (!hasRecord && product.needs[consumer].demand.type == DemandType::History)
        findings.error({Section::Consumers, "values", consumer},
                       "the history has no period with a record and a weight");
}

void checkLengths(ProductFindings& findings)
{
    const std::span<const Need> needs = findings.product().needs;
    const int periods = periodCount(needs);
    for (int j = 0; j < std::ssize(needs); ++j)
        if (const auto length = std::ssize(recordsOf(needs[j])); length != periods && hasHistory(needs[j]))
            findings.error(
                {Section::Consumers, "values", j},
                fmt::format("the history has {}, but another has {}", counted(length, "period"), periods));
}

void checkPeriods(Findings& findings, const Project& project)
{
    const int periods = periodCount(project);
    checkWeights(findings, project.historyWeights, periods);
    if (isDated(project))
        checkDates(findings, project.calendar, periods);
}

void checkCalendar(Findings& findings, const Project& project, int product)
{
    if (!isDated(project))
        return;
    checkEvents(findings, eventsOf(project, product), project.products[product].needs);
    if (project.calendar.planFor == PlanFor::GivenDate)
        checkPlanDate(findings, project.calendar, recordedPeriods(project, product));
}

} // namespace stochtrans
