// The figures of a backtest that has been run.

#include "core/backtest/backtest.h"
#include "core/random/moments.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <span>

namespace stochtrans {
namespace {

/// The mean of a series whose neighbours depend on each other. The means of sqrt(n) stretches of sqrt(n)
/// periods are nearly independent, and give the interval (the method of batch means).
Estimate meanOfDependent(std::span<const double> series, double confidence)
{
    const auto count = std::ssize(series);
    const auto meanOf = [&](std::ptrdiff_t from, std::ptrdiff_t to) {
        return std::accumulate(series.begin() + from, series.begin() + to, 0.0) /
               static_cast<double>(to - from);
    };
    const auto stretches = std::min<std::ptrdiff_t>(count, std::max(2L, std::lround(std::sqrt(count))));
    Moments means;
    for (std::ptrdiff_t k = 0; k < stretches; ++k)
        means.add(meanOf(k * count / stretches, (k + 1) * count / stretches));
    const double mean = meanOf(0, count);
    const double halfWidth = count > 1 ? means.estimate(confidence).halfWidth() : unlimited;
    return {mean, mean - halfWidth, mean + halfWidth, confidence, count};
}

} // namespace

Tallies& Tallies::operator+=(const Tallies& other)
{
    cost += other.cost;
    demand += other.demand;
    delivered += other.delivered;
    sold += other.sold;
    return *this;
}

Scores& Scores::operator+=(const Scores& other)
{
    for (const Policy policy : policies)
        (*this)[policy] += other[policy];
    records += other.records;
    inBand += other.inBand;
    return *this;
}

double Backtest::meanCost(Policy policy) const
{
    return total[policy].cost / static_cast<double>(periods.size());
}

Estimate Backtest::saving(Policy against) const
{
    std::vector<double> savings;
    for (const BacktestPeriod& period : periods)
        savings.push_back(period.scores[against].cost - period.scores[Policy::Forecast].cost);
    return meanOfDependent(savings, confidence);
}

Estimate Backtest::coverage() const
{
    // A ratio of sums, linearised, so that a period counts by its records.
    const double share = total.inBand / std::max(total.records, 1);
    const double usual = std::max(total.records, 1) / static_cast<double>(periods.size());
    std::vector<double> shares;
    for (const BacktestPeriod& period : periods)
        shares.push_back(share + (period.scores.inBand - share * period.scores.records) / usual);
    return meanOfDependent(shares, confidence);
}

} // namespace stochtrans
