#pragma once

#include "core/backtest/backtest.h"
#include "core/forecast/forecaster.h"
#include "core/model/terms.h"
#include "core/project/plan.h"

#include <optional>
#include <span>
#include <vector>

namespace stochtrans {

/// The history of one product, and what each policy makes of it. Steps count the periods in which any product
/// has a record. Threads can share it.
class Replay {
public:
    /// Of a valid project, which must outlive it, from the termsBeforeForecast() of the product, up to the
    /// period of `last`. Throws Interrupted.
    Replay(const Project& project, int product, Terms bare, Date last, const Progress& progress);
    Replay(const Replay&) = delete;

    /// The terms with the demands that the policy expects. It scores the forecast's bands too.
    [[nodiscard]] Terms expected(Policy policy, int step, std::span<Scores> consumers) const;
    [[nodiscard]] std::vector<double> delivered(const Plan& plan) const
    {
        return deliveries(bare_.view(), plan);
    }
    /// Tallies the policy's plan for each consumer, and returns what it really cost.
    double score(Policy policy, int step, const Plan& plan, std::span<Scores> consumers) const;

private:
    struct Past {
        explicit Past(Track own);

        Track track;
        std::vector<int> ascending; ///< The steps that have a record, by its size.
    };

    [[nodiscard]] double weightOf(int step) const;
    [[nodiscard]] Demand allHistory(const Past& past, int step) const;
    [[nodiscard]] double recentAverage(const Track& track, int step) const;
    void assume(Policy policy, int step, Terms& world, std::span<Scores> scores) const;
    [[nodiscard]] double freightTo(int consumer, const Plan& plan) const;
    [[nodiscard]] double realCost(int step, Terms world, const Plan& plan,
                                  std::span<const double> delivered) const;
    [[nodiscard]] Tallies talliesOf(int consumer, int step, const Plan& plan, double delivered) const;

    ProductView typed_;
    std::optional<Forecaster> forecaster_; ///< None for a product without history.
    const Timeline* timeline_ = nullptr;
    Terms bare_;
    bool isSeparable_;
    std::vector<Penalties> penalties_;
    std::vector<std::optional<Past>> pasts_; ///< None for a consumer that is not forecast.
    Progress progress_;                      ///< Only to be interrupted by.
};

} // namespace stochtrans
