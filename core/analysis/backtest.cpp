#include "core/analysis/backtest.h"

#include "core/analysis/analysis.h"
#include "core/forecast/forecast.h"
#include "core/sampling/cost_sample.h"
#include "core/scenario/calendar.h"
#include "core/scenario/history.h"
#include "core/scenario/plan.h"
#include "core/support/parallel.h"
#include "core/support/text.h"

#include <fmt/format.h>

#include <algorithm>
#include <atomic>
#include <cmath>

namespace stochtrans {
namespace {

/// The share of the record's place among the outcomes that lies in the band. Whole numbers tie often,
/// and a band that took in all its ties would seem to hold too often (Czado, Gneiting and Held, 2009).
double shareInBand(std::span<const double> sortedOutcomes, double record)
{
    const auto [first, last] =
        std::equal_range(sortedOutcomes.begin(), sortedOutcomes.end(), std::max(record, 0.0));
    const double low = static_cast<double>(first - sortedOutcomes.begin()) / (outcomeCount + 1);
    const double high = static_cast<double>(last - sortedOutcomes.begin() + 1) / (outcomeCount + 1);
    return std::max(0.0, std::min(high, 1 - bandTail) - std::max(low, bandTail)) / (high - low);
}

Demand fixedAt(double value)
{
    return {.type = DemandType::Fixed, .value = value};
}

class Replay {
public:
    Replay(const Scenario& scenario, Date last, const Progress& progress)
        : scenario_(scenario), forecaster_(scenario, last), bare_(withoutHistory(scenario, last)),
          isSeparable_(isSeparable(scenario)), penalties_(ownPenalties(scenario)),
          pasts_(scenario.consumers.size()), progress_{progress.interrupt}
    {
        bare_.solver.method = Method::Surrogate;
        // These belong to one day, and not to those that are replayed.
        bare_.routes.locked = {};
        for (Consumer& consumer : bare_.consumers)
            consumer.onHand = 0;
        forEachIndex(0, scenario.consumerCount(), [&](int j) {
            progress_.interrupt.check();
            if (canBeForecast(scenario.consumers[j]))
                pasts_[j].emplace(forecaster_.track(j));
        });
    }

    /// Adds each consumer's part to `consumers`.
    BacktestPeriod period(int step, std::span<Scores> consumers) const
    {
        BacktestPeriod period{forecaster_.timeline().date(step), {}, {}};
        std::vector<Scores> own(consumers.size());
        Scenario world = bare_;
        for (const Policy policy : policies) {
            assume(policy, step, world, own);
            const auto [plan, missedLevels] = planFor(world, period.date);
            const std::vector<double> delivered = deliveries(world, plan);
            period.scores[policy].cost = realCost(step, world, plan, delivered);
            for (int j = 0; j < std::ssize(own); ++j)
                own[j][policy] = talliesOf(j, step, plan, delivered[j]);
            if (policy == Policy::Forecast) {
                period.delivered = delivered;
                period.missedServiceLevels = missedLevels;
            }
        }
        for (std::size_t j = 0; j < own.size(); ++j) {
            consumers[j] += own[j];
            for (Tallies& tallies : own[j].byPolicy)
                tallies.cost = 0; // The period has its true cost already.
            period.scores += own[j];
        }
        return period;
    }

private:
    struct Past {
        explicit Past(Track own) : track(std::move(own))
        {
            for (int step = 0; step < track.size(); ++step)
                if (!std::isnan(track.record(step)))
                    ascending.push_back(step);
            std::ranges::stable_sort(ascending, {}, [this](int step) { return track.record(step); });
        }

        Track track;
        std::vector<int> ascending; ///< The steps that have a record, by its size.
    };

    [[nodiscard]] double weightOf(int step) const
    {
        return periodWeight(scenario_.historyWeights, forecaster_.timeline().place(step).value_or(0));
    }

    [[nodiscard]] Demand allHistory(const Past& past, int step) const
    {
        // Without couplings only each consumer's own distribution counts, which needs no sorting this way.
        Demand demand{.type = isSeparable_ ? DemandType::Discrete : DemandType::History};
        if (!isSeparable_)
            demand.values.resize(step, missing);
        bool hasRecord = false;
        for (const int earlier : past.ascending) {
            const double record = past.track.record(earlier);
            if (earlier >= step || isLeftOut(scenario_, record))
                continue;
            hasRecord = true;
            if (!isSeparable_) {
                demand.values[earlier] = record;
            } else if (!demand.values.empty() && demand.values.back() == record) {
                demand.probabilities.back() += weightOf(earlier);
            } else {
                demand.values.push_back(record);
                demand.probabilities.push_back(weightOf(earlier));
            }
        }
        return hasRecord ? demand : fixedAt(0);
    }

    /// Of the same weekday in daily data, unless there has been none yet.
    [[nodiscard]] double recentAverage(const Track& track, int step) const
    {
        constexpr int averaged = 4;
        const std::span<const Situation> situations = forecaster_.timeline().situations();
        for (const bool needsSameWeekday : {true, false}) {
            double sum = 0;
            int count = 0;
            for (int earlier = step - 1; earlier >= 0 && count < averaged; --earlier)
                if (!std::isnan(track.record(earlier)) &&
                    (!needsSameWeekday || situations[earlier].weekday == situations[step].weekday)) {
                    sum += track.record(earlier);
                    ++count;
                }
            if (count > 0)
                return sum / count;
        }
        return 0;
    }

    /// Gives the world the demands that the policy expects, and scores the forecast's bands.
    void assume(Policy policy, int step, Scenario& world, std::span<Scores> scores) const
    {
        world.historyWeights.clear();
        for (int earlier = 0; policy == Policy::AllHistory && !isSeparable_ && earlier < step; ++earlier)
            world.historyWeights.push_back(weightOf(earlier));
        for (int j = 0; j < world.consumerCount(); ++j) {
            const std::optional<Past>& past = pasts_[j];
            if (!past)
                continue;
            const double record = past->track.record(step);
            Demand& demand = world.consumers[j].demand;
            if (policy == Policy::Forecast) {
                demand = {.type = DemandType::History, .values = past->track.outcomes(step)};
                if (!std::isnan(record))
                    scores[j] = {.records = 1, .inBand = shareInBand(demand.values, record)};
                if (!isSeparable_)
                    demand.values = past->track.inJointOrder(demand.values, step, j);
            } else if (policy == Policy::AllHistory) {
                demand = allHistory(*past, step);
            } else {
                demand = fixedAt(policy == Policy::RecentAverage ? recentAverage(past->track, step)
                                 : std::isnan(record)            ? 0
                                                                 : record);
            }
        }
    }

    /// On a busy day the service levels may be out of reach, and something must still be shipped. The flag
    /// says so.
    [[nodiscard]] std::pair<Plan, bool> planFor(const Scenario& world, Date date) const
    {
        try {
            return {solveWithin(Model(world), progress_).plan, false};
        } catch (const InputError& error) {
            if (std::ranges::none_of(world.consumers,
                                     [](const Consumer& own) { return own.serviceLevel.has_value(); }))
                throw InputError(fmt::format("There is no plan for {}. {}", isoText(date), error.what()));
            Scenario relaxed = world;
            for (Consumer& consumer : relaxed.consumers)
                consumer.serviceLevel.reset();
            return {planFor(relaxed, date).first, true};
        }
    }

    [[nodiscard]] double freightTo(int consumer, const Plan& plan) const
    {
        double freight = 0;
        for (int i = 0; i < plan.rows(); ++i)
            freight += plan(i, consumer) > 0 ? plan(i, consumer) * scenario_.routes.cost(i, consumer) : 0;
        return freight;
    }

    /// A consumer that has no history at all counts with its expected cost.
    [[nodiscard]] double realCost(int step, Scenario& world, const Plan& plan,
                                  std::span<const double> delivered) const
    {
        double leftOut = 0;
        for (int j = 0; j < world.consumerCount(); ++j)
            if (const std::optional<Past>& past = pasts_[j]) {
                const double record = past->track.record(step);
                world.consumers[j].demand = fixedAt(std::isnan(record) ? delivered[j] : record);
                leftOut += std::isnan(record) ? freightTo(j, plan) : 0;
            }
        const Model model(world);
        if (const std::optional<double> exact = model.exactCost(plan))
            return *exact - leftOut;
        // Every policy meets the same draws, so few are needed to tell them apart.
        constexpr int draws = 1024;
        const bool isKnown = std::ranges::all_of(pasts_, &std::optional<Past>::has_value);
        const Stream stream{world.solver.seed, Purpose::Evaluation, static_cast<std::uint32_t>(step)};
        return sampleCost(model, {stream, isKnown ? 1 : draws, progress_}, plan, {}).mean() - leftOut;
    }

    [[nodiscard]] Tallies talliesOf(int consumer, int step, const Plan& plan, double delivered) const
    {
        const std::optional<Past>& past = pasts_[consumer];
        const double record = past ? past->track.record(step) : missing;
        if (std::isnan(record))
            return {};
        return {.cost = freightTo(consumer, plan) + penalties_[consumer].cost(record - delivered),
                .demand = std::max(record, 0.0),
                .delivered = delivered,
                .sold = std::clamp(record, 0.0, std::max(delivered, 0.0))};
    }

    const Scenario& scenario_;
    Forecaster forecaster_;
    Scenario bare_;
    bool isSeparable_;
    std::vector<Penalties> penalties_;
    std::vector<std::optional<Past>> pasts_; ///< None for a consumer that is not forecast.
    Progress progress_;                      ///< Only to be interrupted by.
};

void requireReplayable(const Scenario& scenario, int periods)
{
    if (!isDated(scenario))
        throw InputError("A backtest needs a history with dates.");
    if (scenario.meetDemand || !anyConsumer(scenario, canBeForecast))
        throw InputError("A backtest needs demand to forecast, but all of it is fixed.");
    if (const int most = replayablePeriods(scenario); periods < 1 || periods > most)
        throw InputError(most < 1 ? std::string("A backtest needs records of at least two periods.")
                                  : fmt::format("A backtest of this history can replay from 1 to {}.",
                                                counted(most, keyOf(scenario.calendar.period))));
}

} // namespace

int replayablePeriods(const Scenario& scenario)
{
    return static_cast<int>(recordedPeriods(scenario).size()) - 1;
}

int usualBacktestLength(const Scenario& scenario)
{
    constexpr std::array usual{364, 52, 24};
    return std::min(usual.at(static_cast<std::size_t>(scenario.calendar.period)),
                    (replayablePeriods(scenario) + 1) / 2);
}

Backtest runBacktest(const Scenario& scenario, int periods, const Progress& progress)
{
    requireReplayable(scenario, periods);
    const std::vector<int> recorded = recordedPeriods(scenario);
    const Replay replay(scenario, scenario.calendar.dates[recorded.back()], progress);
    const int first = static_cast<int>(recorded.size()) - periods;

    // Stretches of periods are summed apart, so that the sums do not depend on the threads.
    constexpr int mostStretches = 32;
    const int stretches = std::min(periods, mostStretches);
    std::vector<std::vector<Scores>> sums(stretches, std::vector<Scores>(scenario.consumers.size()));
    Backtest backtest{std::vector<BacktestPeriod>(periods), sums.front(), {}, scenario.solver.confidence};
    std::atomic<int> done = 0;
    forEachIndex(0, stretches, [&](int stretch) {
        for (int k = stretch * periods / stretches; k < (stretch + 1) * periods / stretches; ++k) {
            backtest.periods[k] = replay.period(first + k, sums[stretch]);
            progress.report(static_cast<double>(++done) / periods);
        }
    });
    for (const std::vector<Scores>& sum : sums)
        for (std::size_t j = 0; j < sum.size(); ++j)
            backtest.consumers[j] += sum[j];
    for (const BacktestPeriod& period : backtest.periods)
        backtest.total += period.scores;
    return backtest;
}

} // namespace stochtrans
