#pragma once

// The records of past demand, wherever a scenario holds them, and their periods.

#include "core/project/product_view.h"

#include <algorithm>
#include <cmath>
#include <functional>
#include <optional>
#include <span>
#include <vector>

namespace stochtrans {

/// One for each period; empty for a consumer without history.
template <typename SomeNeed>
[[nodiscard]] auto& recordsOf(SomeNeed& need)
{
    return need.demand.type == DemandType::History ? need.demand.values : need.records;
}

/// Whether it has a column in the table of history, even one that is still empty.
[[nodiscard]] inline bool hasHistory(const Need& need)
{
    return need.demand.type == DemandType::History || !need.records.empty();
}

/// Calls `visit` with the needs of each product.
template <typename SomeProject, typename Visit>
void forAllNeeds(SomeProject& project, Visit visit)
{
    for (auto& product : project.products)
        std::ranges::for_each(product.needs, std::ref(visit));
}

template <typename Predicate>
[[nodiscard]] bool anyNeed(const Project& project, Predicate holds)
{
    return std::ranges::any_of(
        project.products, [&](const ProductInput& own) { return std::ranges::any_of(own.needs, holds); });
}

/// Without weights, every period counts once.
[[nodiscard]] inline double periodWeight(std::span<const double> weights, std::size_t period)
{
    return weights.empty() ? 1 : weights[period];
}

/// Gives it another demand, and keeps its records. They become the values of a history.
void setDemand(Need& need, Demand demand);

/// The length of the longest history.
[[nodiscard]] int periodCount(std::span<const Need> needs);
[[nodiscard]] int periodCount(const Project& project);

/// Whether a value is no record where history is used as it stands.
[[nodiscard]] inline bool isLeftOut(const ProductView& product, double value)
{
    return std::isnan(value) || (product.zerosAreClosed && value == 0);
}

/// Whether each consumer draws the same past period as the others that do. Once the correlation matrix ties a
/// history to a fitted consumer, which is one with `records`, the histories that have entries follow the
/// matrix instead.
[[nodiscard]] std::vector<bool> drawsPeriods(const ProductView& product);

[[nodiscard]] inline bool isDated(const Project& project)
{
    return !project.calendar.dates.empty();
}

/// The periods of a dated history that have a weight, and a record of that product or else of any, from the
/// earliest to the latest.
[[nodiscard]] std::vector<int> recordedPeriods(const Project& project, std::optional<int> product = {});

/// The period after the last record of a dated history.
[[nodiscard]] Date nextDate(const Project& project);

/// Whether it has dated history and a period to plan for.
[[nodiscard]] bool needsForecast(const Project& project);

/// None where history is used as it stands.
[[nodiscard]] std::optional<Date> plannedDate(const Project& project);

/// Whether there are records, and nearly all of them are whole numbers.
[[nodiscard]] bool hasWholeHistory(const Project& project);

/// Whether a date makes its demand a forecast. Fixed demand is known, and needs none.
[[nodiscard]] inline bool canBeForecast(const Need& need)
{
    return !recordsOf(need).empty() && need.demand.type != DemandType::Fixed;
}

/// Whether a date to plan for has anything to work on.
[[nodiscard]] bool offersForecast(const Project& project);

/// Whether there is a date, and that makes this consumer's demand a forecast.
[[nodiscard]] inline bool isForecast(const ProductView& product, int consumer)
{
    return product.awaitsForecast && canBeForecast(product.needs[consumer]);
}

} // namespace stochtrans
