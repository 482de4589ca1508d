#include "core/forecast/special_days.h"

#include <algorithm>
#include <cmath>

namespace stochtrans {
namespace {

/// In spreads. By chance alone, a day is this far off about once in five years. Half of it confirms one.
constexpr double outlier = 3.5;
/// The share of the squared effect that is added to the variance, for a day seen once and for a known one.
constexpr double doubtAfterOneYear = 0.15;
constexpr double doubtAfterMoreYears = 0.075;
/// The effect is about the mean of so many years.
constexpr int yearsRemembered = 3;

} // namespace

SpecialDays::Effect SpecialDays::effectOn(const Situation& situation) const
{
    double largest = 0;
    double variance = 0;
    for (const int anniversary : situation.anniversaries) {
        const Day& day = days_[anniversary];
        if (day.years > 1 && std::abs(day.logRatio) > std::abs(largest))
            largest = day.logRatio;
        if (day.years > 0)
            variance = std::max(variance, (day.years > 1 ? doubtAfterMoreYears : doubtAfterOneYear) *
                                              std::min(1.0, day.logRatio * day.logRatio));
    }
    return {largest == 0 ? 1 : std::exp(largest), variance};
}

void SpecialDays::observe(const Situation& situation, double ratio, double spread)
{
    if (!situation.weekday)
        return; // Weeks and months have a factor each.
    const double logRatio = std::log(ratio);
    for (const int anniversary : situation.anniversaries) {
        Day& day = days_[anniversary];
        const bool agrees = day.years > 0 && logRatio * day.logRatio > 0;
        if (agrees && std::abs(logRatio) > spread * outlier / 2) {
            day.years = std::min(day.years + 1, yearsRemembered);
            day.logRatio += (logRatio - day.logRatio) / day.years;
        } else if (std::abs(logRatio) > spread * outlier) {
            day = {logRatio, 1};
        } else {
            day.years = std::max(0, day.years - 1);
        }
    }
}

} // namespace stochtrans
