#include "core/backtest/backtest.h"

#include "core/analysis/plan_costs.h"
#include "core/backtest/replay.h"
#include "core/project/calendar.h"
#include "core/project/history.h"
#include "core/project/products.h"
#include "core/solver/products/solve_products.h"
#include "core/support/parallel.h"
#include "core/support/text.h"

#include <fmt/format.h>

#include <algorithm>
#include <atomic>
#include <cmath>
#include <memory>

namespace stochtrans {
namespace {

/// On a busy day the service levels may be out of reach, and something must still be shipped. The flag says
/// so.
std::pair<Result, bool> planFor(const Scenario& whole, std::vector<Scenario> worlds, Date date,
                                const Progress& progress)
{
    const Instance instance(whole, std::move(worlds));
    try {
        return {solveWithin(instance, progress), false};
    } catch (const InputError& error) {
        std::vector<Scenario> relaxed;
        bool hasLevels = false;
        for (int product = 0; product < instance.size(); ++product)
            for (Consumer& consumer : relaxed.emplace_back(instance.scenario(product)).consumers)
                hasLevels = std::exchange(consumer.serviceLevel, std::nullopt) || hasLevels;
        if (!hasLevels)
            throw InputError(fmt::format("There is no plan for {}. {}", isoText(date), error.what()));
        return {planFor(whole, std::move(relaxed), date, progress).first, true};
    }
}

/// What a stretch of periods adds to each consumer and each product.
struct Sums {
    std::vector<Scores> consumers;
    std::vector<Scores> products;
};

BacktestPeriod replayPeriod(const Scenario& whole, std::span<const std::unique_ptr<Replay>> replays, int step,
                            Date date, Sums& sums, const Progress& progress)
{
    BacktestPeriod period{date, std::vector<double>(whole.consumers.size()), {}};
    std::vector<std::vector<Scores>> own(replays.size(), std::vector<Scores>(whole.consumers.size()));
    std::vector<Scores> products(replays.size());
    for (const Policy policy : policies) {
        std::vector<Scenario> worlds;
        for (std::size_t product = 0; product < replays.size(); ++product)
            worlds.push_back(replays[product]->expected(policy, step, own[product]));
        const auto [result, missedLevels] = planFor(whole, std::move(worlds), date, progress);
        for (int product = 0; product < std::ssize(replays); ++product)
            products[product][policy].cost =
                replays[product]->score(policy, step, result.products[product].plan, own[product]);
        if (policy != Policy::Forecast)
            continue;
        period.missedServiceLevels = missedLevels;
        for (int product = 0; product < std::ssize(replays); ++product)
            std::ranges::transform(period.delivered,
                                   replays[product]->delivered(result.products[product].plan),
                                   period.delivered.begin(), std::plus());
    }
    for (std::size_t product = 0; product < replays.size(); ++product) {
        for (std::size_t j = 0; j < whole.consumers.size(); ++j) {
            sums.consumers[j] += own[product][j];
            for (Tallies& tallies : own[product][j].byPolicy)
                tallies.cost = 0; // The product has its true cost already.
            products[product] += own[product][j];
        }
        sums.products[product] += products[product];
        period.scores += products[product];
    }
    return period;
}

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
    std::vector<std::unique_ptr<Replay>> replays(productCount(scenario));
    forEachIndex(0, productCount(scenario), [&](int product) {
        replays[product] =
            std::make_unique<Replay>(scenario, product, scenario.calendar.dates[recorded.back()], progress);
    });
    const int first = static_cast<int>(recorded.size()) - periods;

    // Stretches of periods are summed apart, so that the sums do not depend on the threads.
    constexpr int mostStretches = 32;
    const int stretches = std::min(periods, mostStretches);
    std::vector<Sums> sums(
        stretches, {std::vector<Scores>(scenario.consumers.size()), std::vector<Scores>(replays.size())});
    Backtest backtest{std::vector<BacktestPeriod>(periods),
                      sums.front().consumers,
                      {},
                      scenario.solver.confidence,
                      std::vector<Scores>(scenario.products.size())};
    std::atomic<int> done = 0;
    forEachIndex(0, stretches, [&](int stretch) {
        for (int k = stretch * periods / stretches; k < (stretch + 1) * periods / stretches; ++k) {
            backtest.periods[k] =
                replayPeriod(scenario, replays, first + k, scenario.calendar.dates[recorded[first + k]],
                             sums[stretch], {progress.interrupt});
            progress.report(static_cast<double>(++done) / periods);
        }
    });
    for (const Sums& sum : sums) {
        for (std::size_t j = 0; j < sum.consumers.size(); ++j)
            backtest.consumers[j] += sum.consumers[j];
        for (std::size_t product = 0; product < backtest.products.size(); ++product)
            backtest.products[product] += sum.products[product];
    }
    for (const BacktestPeriod& period : backtest.periods)
        backtest.total += period.scores;
    return backtest;
}

} // namespace stochtrans
