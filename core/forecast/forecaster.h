#pragma once

#include "core/forecast/factor_model.h"
#include "core/forecast/sale_chance.h"
#include "core/forecast/timeline.h"
#include "core/forecast/track.h"
#include "core/support/interrupt.h"

#include <optional>
#include <utility>
#include <vector>

namespace stochtrans {

/// Why a consumer's forecast is what it is. A factor of 1 has no effect.
struct Reasons {
    struct EventFactor {
        EventCue cue;
        double factor = 1;
    };

    double level = 0;   ///< The size of a sale in an ordinary period, at the time of the last record.
    double weekday = 1; ///< Against the mean of the weekdays on which it sells.
    double season = 1;  ///< Against the time of the last record.
    double specialDay = 1;
    std::vector<EventFactor> events = {};
    double saleChance = 0;
    std::optional<Closure> closure = {};
    int periodsAhead = 1; ///< Of its last record.
};

/// Forecasts each step of a timeline from the steps before it, in one pass for each consumer. A first pass
/// forecasts an index of the whole network, from which a consumer can borrow what its own records are too few
/// or too noisy to show. Threads can share it.
class Forecaster {
public:
    /// The project must be valid and dated, and outlive it.
    Forecaster(const Project& project, int product, Date last);

    [[nodiscard]] const Timeline& timeline() const { return timeline_; }
    [[nodiscard]] Track track(int consumer) const;
    /// With the reasons for its last step.
    [[nodiscard]] std::pair<Track, Reasons> explainedTrack(int consumer) const;

private:
    struct Pass;
    [[nodiscard]] Pass run(int consumer) const;
    [[nodiscard]] Reasons reasonsOf(const Pass& pass) const;

    Timeline timeline_;
    std::vector<double> index_; ///< `missing` where nobody sold anything.
    FactorModel indexModel_;
    std::vector<Expectation> expectedIndex_;
};

// The solvers and the analyses know nothing of dates. They get needs whose history is the forecast.

/// The product's needs without their records and events. Each demand that a date makes a forecast is an empty
/// history.
[[nodiscard]] std::vector<Need> withoutHistory(std::span<const Need> needs);

/// The same, with the outcomes for the timeline's last step as those histories. Throws Interrupted.
[[nodiscard]] std::vector<Need> forecastNeeds(const Forecaster& forecaster, const Interrupt& interrupt = {});

} // namespace stochtrans
