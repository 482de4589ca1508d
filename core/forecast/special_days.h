#pragma once

#include "core/forecast/timeline.h"

#include <vector>

namespace stochtrans {

/// Remembers the days of the year that were far off their forecast, as Christmas Eve is. One such year only
/// widens the next year's forecast; two that agree move it.
class SpecialDays {
public:
    struct Effect {
        double factor = 1;
        double variance = 0; ///< Relative to the square of the forecast.
    };

    SpecialDays() : days_(Situation::anniversaryCount) {}

    [[nodiscard]] Effect effectOn(const Situation& situation) const;
    /// `ratio` is the sale over what an ordinary day would have brought, and `spread` its usual spread.
    void observe(const Situation& situation, double ratio, double spread);

private:
    struct Day {
        double logRatio = 0;
        int years = 0; ///< In which it stood out, less those in which it did not.
    };

    std::vector<Day> days_;
};

} // namespace stochtrans
