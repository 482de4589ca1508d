#pragma once

#include "core/forecast/timeline.h"

#include <array>
#include <optional>
#include <vector>

namespace stochtrans {

/// Why a consumer is expected to sell nothing.
enum class Closure { ForGood, Weekday, Anniversary, Event, NoRecords };

/// The chance that a consumer sells anything in a period. A slow mover has periods without a sale at a rate
/// that is smoothed, as in the method of Teunter, Syntetos and Babai. A shop may also be shut: for good, on a
/// weekday, on a day of the year or during an event. Each such cause grows likelier, by Bayes' rule, with
/// every zero that the rate does not explain, and is void after one sale.
class SaleChance {
public:
    explicit SaleChance(const Timeline& timeline);

    /// Moves on to a period, and returns its chance.
    double advance(const Situation& situation);
    /// For the period of the last advance(); none if the consumer is taken to be open.
    [[nodiscard]] std::optional<Closure> closure() const { return closure_; }
    /// Takes the record of that period, which may be `missing`.
    void observe(double record);

private:
    static constexpr int memoryCount = 3;

    struct Cause {
        double chance = 0;
        int zeros = 0; ///< In a row.
    };
    struct Suspect {
        Cause* cause;
        Closure kind;
    };
    /// Counts that fade.
    struct Tally {
        double zeros = 0;
        double periods = 0;
    };
    /// The rate of zeros with one length of memory: for all periods alike, and by weekday.
    struct Memory {
        Tally all;
        std::array<Tally, Situation::weekdayCount> byWeekday;
        std::array<double, 2> rates{};
        std::array<double, 2> losses{};
    };

    void suspect(Cause& cause, Closure kind, double prior);
    [[nodiscard]] double smoothedRate();
    void smooth(bool isZero);
    [[nodiscard]] std::optional<Closure> silence() const;

    PeriodLength period_;
    Cause forGood_;
    std::array<Cause, Situation::weekdayCount> weekdays_;
    std::vector<Cause> anniversaries_;
    /// For each event, on each weekday and then on any.
    std::vector<std::array<Cause, Situation::weekdayCount + 1>> events_;
    std::array<Memory, memoryCount> memories_;
    bool hasSold_ = false;
    int records_ = 0;
    int silentSteps_ = 0;
    std::array<int, Situation::weekdayCount> recordsUpToWeekday_{}; ///< When each last had one.

    // The period in hand.
    std::optional<int> weekday_;
    std::vector<Suspect> suspects_;
    double rate_ = 0;
    std::optional<Closure> closure_;
};

} // namespace stochtrans
