#pragma once

// The records of past demand, wherever a scenario holds them, and their periods.

#include <stochtrans/scenario.h>

#include <algorithm>
#include <cmath>
#include <functional>
#include <optional>
#include <span>
#include <vector>

namespace stochtrans {

/// One for each period; empty for a consumer without history.
template <typename SomeConsumer>
[[nodiscard]] auto& recordsOf(SomeConsumer& consumer)
{
    return consumer.demand.type == DemandType::History ? consumer.demand.values : consumer.records;
}

/// Whether it has a column in the table of history, even one that is still empty.
[[nodiscard]] inline bool hasHistory(const Consumer& consumer)
{
    return consumer.demand.type == DemandType::History || !consumer.records.empty();
}

/// Calls `visit` with the consumers of the scenario, and then with those of each product.
template <typename SomeScenario, typename Visit>
void forAllConsumers(SomeScenario& scenario, Visit visit)
{
    std::ranges::for_each(scenario.consumers, std::ref(visit));
    for (auto& product : scenario.products)
        std::ranges::for_each(product.consumers, std::ref(visit));
}

/// Whether it holds for any consumer, with any product.
template <typename Predicate>
[[nodiscard]] bool anyConsumer(const Scenario& scenario, Predicate holds)
{
    return std::ranges::any_of(scenario.consumers, holds) ||
           std::ranges::any_of(scenario.products,
                               [&](const Product& own) { return std::ranges::any_of(own.consumers, holds); });
}

/// Without weights, every period counts once.
[[nodiscard]] inline double periodWeight(std::span<const double> weights, std::size_t period)
{
    return weights.empty() ? 1 : weights[period];
}

/// Gives the consumer another demand, and keeps its records. They become the values of a history.
void setDemand(Consumer& consumer, Demand demand);

/// The length of the longest history.
[[nodiscard]] int periodCount(const Scenario& scenario);

/// Whether a value is no record where history is used as it stands.
[[nodiscard]] inline bool isLeftOut(const Scenario& scenario, double value)
{
    return std::isnan(value) || (scenario.zerosAreClosed && value == 0);
}

/// Whether each consumer draws the same past period as the others that do. Once the correlation matrix ties a
/// history to a fitted consumer, which is one with `records`, the histories that have entries follow the
/// matrix instead.
[[nodiscard]] std::vector<bool> drawsPeriods(const Scenario& scenario);

[[nodiscard]] inline bool isDated(const Scenario& scenario)
{
    return !scenario.calendar.dates.empty();
}

/// The periods of a dated history that have a record and a weight, from the earliest to the latest.
[[nodiscard]] std::vector<int> recordedPeriods(const Scenario& scenario);
/// The period after the last record of a dated history.
[[nodiscard]] Date nextDate(const Scenario& scenario);
/// Whether the scenario has dated history and a period to plan for.
[[nodiscard]] bool needsForecast(const Scenario& scenario);
/// None where history is used as it stands.
[[nodiscard]] std::optional<Date> plannedDate(const Scenario& scenario);

/// Whether there are records, and nearly all of them are whole numbers.
[[nodiscard]] bool hasWholeHistory(const Scenario& scenario);

/// Whether a date makes the consumer's demand a forecast. Fixed demand is known, and needs none.
[[nodiscard]] inline bool canBeForecast(const Consumer& consumer)
{
    return !recordsOf(consumer).empty() && consumer.demand.type != DemandType::Fixed;
}

/// Whether a date to plan for, or a backtest, has anything to work on.
[[nodiscard]] bool offersForecast(const Scenario& scenario);

/// Whether the scenario has a date, and that makes this consumer's demand a forecast.
[[nodiscard]] inline bool isForecast(const Scenario& scenario, int consumer)
{
    return needsForecast(scenario) && canBeForecast(scenario.consumers[consumer]);
}

} // namespace stochtrans
