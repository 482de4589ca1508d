#include "core/project/calendar.h"
#include "core/project/history.h"
#include "core/project/size_caps.h"
#include "core/project/unreadable.h"
#include "core/support/text.h"
#include "core/validation/checks.h"

#include <fmt/format.h>

#include <algorithm>
#include <unordered_map>

namespace stochtrans {
namespace {

void checkLengths(Findings& findings, int periods)
{
    const Scenario& scenario = findings.scenario();
    std::size_t valueCount = 0;
    for (int j = 0; j < scenario.consumerCount(); ++j) {
        const Consumer& own = scenario.consumers[j];
        valueCount += own.demand.values.size() + own.records.size();
        if (const auto length = std::ssize(recordsOf(own)); length != periods && hasHistory(own))
            findings.error(
                {Section::Consumers, "values", j},
                fmt::format("the history has {}, but another has {}", counted(length, "period"), periods));
    }
    if (valueCount > caps::demandValues)
        findings.error({Section::History}, fmt::format("the demands list {} values; the limit is {}",
                                                       valueCount, caps::demandValues));
}

void checkWeights(Findings& findings, int periods)
{
    const std::vector<double>& weights = findings.scenario().historyWeights;
    if (!weights.empty() && periods > 0 && std::ssize(weights) != periods)
        findings.error({Section::History, "history_weights"},
                       fmt::format("history_weights has {} for {}", counted(std::ssize(weights), "weight"),
                                   counted(periods, "period")));
    for (int period = 0; period < std::ssize(weights); ++period)
        findings.checkNumber({Section::History, "history_weights", period}, "weight", weights[period],
                             Range::NotNegative);
}

void checkDates(Findings& findings, int periods)
{
    const Calendar& calendar = findings.scenario().calendar;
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

void checkEvents(Findings& findings)
{
    const Scenario& scenario = findings.scenario();
    const std::vector<Event>& events = scenario.calendar.events;
    for (const Event& event : events)
        if (event.name.empty())
            findings.error({Section::History, "events"}, "an event has no name");
        else if (&*std::ranges::find(events, event.name, &Event::name) != &event)
            findings.error({Section::History, "events"}, "two events are named " + inQuotes(event.name));
    for (int j = 0; j < scenario.consumerCount(); ++j)
        for (const Event& event : scenario.consumers[j].events)
            if (std::ranges::count(events, event.name, &Event::name) == 0)
                findings.error({Section::Consumers, "events", j},
                               "the calendar has no event " + inQuotes(event.name));
}

void checkPlanDate(Findings& findings)
{
    const Scenario& scenario = findings.scenario();
    const Calendar& calendar = scenario.calendar;
    const std::vector<int> recorded = recordedPeriods(scenario);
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

void checkRecords(Findings& findings, int consumer)
{
    const Scenario& scenario = findings.scenario();
    const std::vector<double>& values = recordsOf(scenario.consumers[consumer]);
    const std::vector<double>& weights = scenario.historyWeights;
    bool hasRecord = false;
    for (int period = 0; period < std::ssize(values); ++period) {
        if (isBlank(values[period]))
            continue;
        if (!isInRange(values[period], Range::Any))
            findings.checkNumber({Section::History, "values", period, consumer}, "demand", values[period],
                                 Range::Any);
        hasRecord = hasRecord || period >= std::ssize(weights) || weights[period] != 0;
    }
    if (!hasRecord && scenario.consumers[consumer].demand.type == DemandType::History)
        findings.error({Section::Consumers, "values", consumer},
                       "the history has no period with a record and a weight");
}

void checkPeriods(Findings& findings)
{
    const int periods = periodCount(findings.scenario());
    checkLengths(findings, periods);
    checkWeights(findings, periods);
    if (!isDated(findings.scenario()))
        return;
    checkDates(findings, periods);
    checkEvents(findings);
    if (findings.scenario().calendar.planFor == PlanFor::GivenDate)
        checkPlanDate(findings);
}

} // namespace stochtrans
