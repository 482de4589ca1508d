#include "core/project/history.h"

#include "core/project/calendar.h"

#include <algorithm>
#include <utility>

namespace stochtrans {

void setDemand(Consumer& consumer, Demand demand)
{
    std::vector<double> records = std::exchange(recordsOf(consumer), {});
    consumer.demand = std::move(demand);
    if (!records.empty())
        recordsOf(consumer) = std::move(records);
}

int periodCount(const Scenario& scenario)
{
    std::size_t longest = 0;
    forAllConsumers(scenario,
                    [&](const Consumer& own) { longest = std::max(longest, recordsOf(own).size()); });
    return static_cast<int>(longest);
}

std::vector<bool> drawsPeriods(const Scenario& scenario)
{
    std::vector<bool> isHistory;
    for (const Consumer& consumer : scenario.consumers)
        isHistory.push_back(consumer.demand.type == DemandType::History);
    const Table& matrix = scenario.correlation.matrix;
    std::vector<bool> isUntied = isHistory;
    bool isTiedToFit = false;
    for (int j = 0; j < matrix.rows(); ++j)
        for (int other = 0; isHistory[j] && other < matrix.columns(); ++other)
            if (other != j && matrix(j, other) != 0) {
                isUntied[j] = false;
                isTiedToFit = isTiedToFit || !scenario.consumers[other].records.empty();
            }
    return isTiedToFit ? isUntied : isHistory;
}

std::vector<int> recordedPeriods(const Scenario& scenario)
{
    const std::vector<Date>& dates = scenario.calendar.dates;
    std::vector<int> periods;
    for (int period = 0; period < std::ssize(dates); ++period) {
        const auto hasRecord = [period](const Consumer& consumer) {
            return period < std::ssize(recordsOf(consumer)) && !std::isnan(recordsOf(consumer)[period]);
        };
        if ((period >= std::ssize(scenario.historyWeights) || scenario.historyWeights[period] != 0) &&
            anyConsumer(scenario, hasRecord))
            periods.push_back(period);
    }
    std::ranges::sort(periods, {}, [&](int period) { return dates[period]; });
    return periods;
}

Date nextDate(const Scenario& scenario)
{
    std::vector<Date> dates;
    for (const int period : recordedPeriods(scenario))
        dates.push_back(scenario.calendar.dates[period]);
    return dateAfter(dates.empty() ? scenario.calendar.dates : dates, scenario.calendar.period);
}

bool hasWholeHistory(const Scenario& scenario)
{
    constexpr double mostFractions = 0.01; // A till has the odd half loaf.
    double sales = 0;
    double fractions = 0;
    forAllConsumers(scenario, [&](const Consumer& consumer) {
        for (const double record : recordsOf(consumer)) {
            sales += record > 0 ? 1 : 0;
            fractions += record > std::floor(record) ? 1 : 0;
        }
    });
    return fractions < mostFractions * sales;
}

bool needsForecast(const Scenario& scenario)
{
    const PlanFor planFor = scenario.calendar.planFor;
    return isDated(scenario) && (planFor == PlanFor::NextPeriod || planFor == PlanFor::GivenDate);
}

bool offersForecast(const Scenario& scenario)
{
    return isDated(scenario) && (!scenario.meetDemand || anyConsumer(scenario, canBeForecast));
}

std::optional<Date> plannedDate(const Scenario& scenario)
{
    if (scenario.calendar.planFor == PlanFor::GivenDate)
        return scenario.calendar.planDate;
    return scenario.calendar.planFor == PlanFor::NextPeriod && isDated(scenario)
               ? std::optional(nextDate(scenario))
               : std::nullopt;
}

} // namespace stochtrans
