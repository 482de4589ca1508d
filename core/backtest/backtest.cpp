#include "core/backtest/backtest.h"

#include "core/analysis/plan_costs.h"
#include "core/backtest/replay.h"
#include "core/prepare/prepare.h"
#include "core/project/calendar.h"
#include "core/project/history.h"
#include "core/support/parallel.h"
#include "core/support/text.h"
#include "core/validation/support.h"

#include <fmt/format.h>

#include <algorithm>
#include <atomic>
#include <memory>

namespace stochtrans {
namespace {

/// On a busy day the service levels may be out of reach, and something must still be shipped. The flag says
/// so.
std::pair<Result, bool> planFor(const Project& whole, std::vector<Terms> worlds, Date date,
                                const Progress& progress)
{
    const Instance instance(std::move(worlds), whole.limits);
    try {
        return {solveWithin(instance, progress), false};
    } catch (const InputError& error) {
        std::vector<Terms> relaxed;
        bool hasLevels = false;
        for (int product = 0; product < instance.size(); ++product)
            for (Need& need : relaxed.emplace_back(instance.terms(product)).needs)
                hasLevels = std::exchange(need.serviceLevel, std::nullopt) || hasLevels;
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

BacktestPeriod replayPeriod(const Project& whole, std::span<const std::unique_ptr<Replay>> replays, int step,
                            Date date, Sums& sums, const Progress& progress)
{
    BacktestPeriod period{date, std::vector<double>(whole.consumers.size()), {}};
    std::vector<std::vector<Scores>> own(replays.size(), std::vector<Scores>(whole.consumers.size()));
    std::vector<Scores> products(replays.size());
    for (const Policy policy : policies) {
        std::vector<Terms> worlds;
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

void requireReplayable(const Project& project, int periods)
{
    requireSupport(Job::Backtest, project);
    if (const int most = replayablePeriods(project); periods < 1 || periods > most)
        throw InputError(most < 1 ? std::string("A backtest needs records of at least two periods.")
                                  : fmt::format("A backtest of this history can replay from 1 to {}.",
                                                counted(most, keyOf(project.calendar.period))));
}

} // namespace

int replayablePeriods(const Project& project)
{
    return static_cast<int>(recordedPeriods(project).size()) - 1;
}

int usualBacktestLength(const Project& project)
{
    constexpr std::array usual{364, 52, 24};
    return std::min(usual.at(static_cast<std::size_t>(project.calendar.period)),
                    (replayablePeriods(project) + 1) / 2);
}

Backtest runBacktest(const Project& project, int periods, const Progress& progress)
{
    requireReplayable(project, periods);
    const std::vector<int> recorded = recordedPeriods(project);
    std::vector<Terms> bare = termsBeforeForecast(project);
    std::vector<std::unique_ptr<Replay>> replays(project.productCount());
    forEachIndex(0, project.productCount(), [&](int product) {
        replays[product] = std::make_unique<Replay>(project, product, std::move(bare[product]),
                                                    project.calendar.dates[recorded.back()], progress);
    });
    const int first = static_cast<int>(recorded.size()) - periods;

    // Stretches of periods are summed apart, so that the sums do not depend on the threads.
    constexpr int mostStretches = 32;
    const int stretches = std::min(periods, mostStretches);
    std::vector<Sums> sums(
        stretches, {std::vector<Scores>(project.consumers.size()), std::vector<Scores>(replays.size())});
    Backtest backtest{std::vector<BacktestPeriod>(periods),
                      sums.front().consumers,
                      {},
                      project.solver.confidence,
                      std::vector<Scores>(project.products.size())};
    std::atomic<int> done = 0;
    forEachIndex(0, stretches, [&](int stretch) {
        for (int k = stretch * periods / stretches; k < (stretch + 1) * periods / stretches; ++k) {
            backtest.periods[k] =
                replayPeriod(project, replays, first + k, project.calendar.dates[recorded[first + k]],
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
