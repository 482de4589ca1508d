#pragma once

// Plans each of the last periods from the records before it, and prices the plan with what was really sold.

#include "core/project/project.h"
#include "core/support/interrupt.h"

#include <stochtrans/estimate.h>

#include <array>
#include <vector>

namespace stochtrans {

/// What a plan takes demand to be.
enum class Policy {
    Forecast,
    AllHistory,    ///< All earlier records, as they stand.
    RecentAverage, ///< Certain: the mean of the last four comparable periods.
    Hindsight,     ///< Certain: what it turned out to be.
};
inline constexpr std::array policies{Policy::Forecast, Policy::AllHistory, Policy::RecentAverage,
                                     Policy::Hindsight};

/// What plans came to. A consumer without a record for a period is left out of it, with its freight.
struct Tallies {
    double cost = 0;
    double demand = 0;
    double delivered = 0;
    double sold = 0;

    Tallies& operator+=(const Tallies& other);
    [[nodiscard]] double fillRate() const { return demand > 0 ? sold / demand : 1; }
    /// The share of the deliveries that was left over.
    [[nodiscard]] double waste() const { return delivered > 0 ? 1 - sold / delivered : 0; }
};

/// The tallies of each policy, over one period, one consumer or all.
struct Scores {
    std::array<Tallies, policies.size()> byPolicy{};
    int records = 0;
    /// Records within the forecast's 90% band. One that ties with its edge counts in part.
    double inBand = 0;

    Scores& operator+=(const Scores& other);
    [[nodiscard]] Tallies& operator[](Policy policy) { return byPolicy[static_cast<std::size_t>(policy)]; }
    [[nodiscard]] const Tallies& operator[](Policy policy) const
    {
        return byPolicy[static_cast<std::size_t>(policy)];
    }
    /// What the forecast's plans cost above those of hindsight.
    [[nodiscard]] double regret() const
    {
        return (*this)[Policy::Forecast].cost - (*this)[Policy::Hindsight].cost;
    }
};

struct BacktestPeriod {
    Date date;
    std::vector<double> delivered; ///< By the forecast's plan.
    Scores scores;
    /// The forecast's were out of reach, and its plan was made without them.
    bool missedServiceLevels = false;
};

struct Backtest {
    std::vector<BacktestPeriod> periods;
    /// The cost of each is its freight, and its penalties as if it corrected its gaps alone.
    std::vector<Scores> consumers;
    Scores total;
    double confidence = 0.95;
    std::vector<Scores> products = {}; ///< All else is summed over them.

    [[nodiscard]] double meanCost(Policy policy) const;
    /// What the forecast saved in a period, on average. The limits are infinite for a single period.
    [[nodiscard]] Estimate saving(Policy against) const;
    /// The share of the records that fell within the band.
    [[nodiscard]] Estimate coverage() const;
};

/// The most periods that can be replayed: all but the first that have a record.
[[nodiscard]] int replayablePeriods(const Project& project);
/// A year of days or weeks, or two of months, but at most half the history.
[[nodiscard]] int usualBacktestLength(const Project& project);

/// Of a valid project, by the surrogate method, and without its stock on hand and its locks. Throws
/// InputError and Interrupted.
[[nodiscard]] Backtest runBacktest(const Project& project, int periods, const Progress& progress = {});

} // namespace stochtrans
