#pragma once

#include "core/project/project.h"

#include <cmath>
#include <optional>
#include <span>
#include <vector>

namespace stochtrans {

/// Where a period lies beside an event.
enum class Phase { During, Before, After };
inline constexpr int phaseCount = 3;

struct EventCue {
    int event = 0; ///< Among those of the calendar.
    Phase phase = Phase::During;
    bool isLocal = false; ///< Whether it is the consumer's own, and not everyone's.
};

/// What is known of a period in advance.
struct Situation {
    static constexpr int weekdayCount = 7;
    static constexpr int monthCount = 12;
    static constexpr int weekCount = 52;
    /// Each day of the year, and each day from Palm Sunday to the day after Corpus Christi.
    static constexpr int anniversaryCount = 31 * monthCount + 69;

    int elapsed = 1;                 ///< Periods since the step before.
    std::optional<int> weekday = {}; ///< Only for days.
    double month = 0;                ///< From 0 in mid-January; days and weeks lie between two months.
    std::optional<int> week = {};    ///< Of the year; not for months.
    /// Its places in the year: that of the calendar, and for a day near Easter the distance from it.
    std::vector<int> anniversaries = {};
    std::vector<EventCue> events = {};
};

/// The steps of a forecast: each recorded period before a date, in order, and then the period of that date.
class Timeline {
public:
    /// The project must be valid and dated, and outlive it. The periods in which any product has a record
    /// count, so
    /// that a step is the same period for all.
    Timeline(const Project& project, int product, Date last);

    [[nodiscard]] std::span<const Need> needs() const { return needs_; }
    /// With the product's dates of events.
    [[nodiscard]] const Calendar& calendar() const { return calendar_; }
    [[nodiscard]] PeriodLength period() const { return calendar_.period; }
    [[nodiscard]] int eventCount() const { return static_cast<int>(calendar_.events.size()); }
    [[nodiscard]] int size() const { return static_cast<int>(dates_.size()); }
    [[nodiscard]] Date date(int step) const { return dates_[step]; }
    /// Its number among the scenario's periods, which the last step may lack.
    [[nodiscard]] std::optional<int> periodAt(int step) const;
    /// A value for each step, `missing` where there is none.
    [[nodiscard]] std::vector<double> records(int consumer) const;
    /// With the events that all consumers share.
    [[nodiscard]] std::span<const Situation> situations() const { return situations_; }
    /// With a consumer's own events too.
    [[nodiscard]] std::vector<Situation> situationsOf(int consumer) const;

private:
    void addCues(const Event& event, int index, bool isLocal, std::span<Situation> situations) const;

    std::span<const Need> needs_;
    Calendar calendar_;
    std::vector<int> periods_;
    std::vector<Date> dates_;
    std::vector<Situation> situations_;
};

/// The share of its weight that an observation keeps from one period to the next.
[[nodiscard]] inline double retention(double halfLife)
{
    return std::exp2(-1 / halfLife);
}

} // namespace stochtrans
