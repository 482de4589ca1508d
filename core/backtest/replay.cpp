#include "core/backtest/replay.h"

#include "core/project/history.h"
#include "core/sampling/cost_sample.h"
#include "core/support/parallel.h"

#include <algorithm>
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

} // namespace

Replay::Replay(const Project& project, int product, Terms bare, Date last, const Progress& progress)
    : typed_(viewOf(project, product)), bare_(std::move(bare)), isSeparable_(isSeparable(typed_)),
      penalties_(ownPenalties(typed_)), pasts_(typed_.needs.size()), progress_{progress.interrupt}
{
    // These belong to one day, and not to those that are replayed.
    bare_.tables.locked = {};
    for (Need& need : bare_.needs)
        need.onHand = 0;
    if (periodCount(typed_.needs) == 0)
        return;
    const Forecaster& forecaster = forecaster_.emplace(project, product, last);
    timeline_ = &forecaster.timeline();
    forEachIndex(0, typed_.consumerCount(), [&](int j) {
        progress_.interrupt.check();
        if (canBeForecast(typed_.needs[j]))
            pasts_[j].emplace(forecaster.track(j));
    });
}

Terms Replay::expected(Policy policy, int step, std::span<Scores> consumers) const
{
    Terms world = bare_;
    if (timeline_ != nullptr)
        assume(policy, step, world, consumers);
    return world;
}

double Replay::score(Policy policy, int step, const Plan& plan, std::span<Scores> consumers) const
{
    const std::vector<double> arrived = delivered(plan);
    for (int j = 0; j < std::ssize(consumers); ++j)
        consumers[j][policy] = talliesOf(j, step, plan, arrived[j]);
    return realCost(step, bare_, plan, arrived);
}

Replay::Past::Past(Track own) : track(std::move(own))
{
    for (int step = 0; step < track.size(); ++step)
        if (!std::isnan(track.record(step)))
            ascending.push_back(step);
    std::ranges::stable_sort(ascending, {}, [this](int step) { return track.record(step); });
}

double Replay::weightOf(int step) const
{
    return periodWeight(typed_.historyWeights, timeline_->periodAt(step).value_or(0));
}

Demand Replay::allHistory(const Past& past, int step) const
{
    // Without couplings only each consumer's own distribution counts, which needs no sorting this way.
    Demand demand{.type = isSeparable_ ? DemandType::Discrete : DemandType::History};
    if (!isSeparable_)
        demand.values.resize(step, missing);
    bool hasRecord = false;
    for (const int earlier : past.ascending) {
        const double record = past.track.record(earlier);
        if (earlier >= step || isLeftOut(typed_, record))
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

// Of the same weekday in daily data, unless there has been none yet.
double Replay::recentAverage(const Track& track, int step) const
{
    constexpr int averaged = 4;
    const std::span<const Situation> situations = timeline_->situations();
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

void Replay::assume(Policy policy, int step, Terms& world, std::span<Scores> scores) const
{
    for (int earlier = 0; policy == Policy::AllHistory && !isSeparable_ && earlier < step; ++earlier)
        world.historyWeights.push_back(weightOf(earlier));
    for (int j = 0; j < typed_.consumerCount(); ++j) {
        const std::optional<Past>& past = pasts_[j];
        if (!past)
            continue;
        const double record = past->track.record(step);
        Demand& demand = world.needs[j].demand;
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

double Replay::freightTo(int consumer, const Plan& plan) const
{
    double freight = 0;
    for (int i = 0; i < plan.rows(); ++i)
        freight += plan(i, consumer) > 0 ? plan(i, consumer) * bare_.tables.cost.table(i, consumer) : 0;
    return freight;
}

// A consumer that has no history at all counts with its expected cost.
double Replay::realCost(int step, Terms world, const Plan& plan, std::span<const double> delivered) const
{
    double leftOut = 0;
    for (int j = 0; j < typed_.consumerCount(); ++j)
        if (const std::optional<Past>& past = pasts_[j]) {
            const double record = past->track.record(step);
            world.needs[j].demand = fixedAt(std::isnan(record) ? delivered[j] : record);
            leftOut += std::isnan(record) ? freightTo(j, plan) : 0;
        }
    world.number.reset();
    const Model model(std::move(world));
    if (const std::optional<double> exact = model.exactCost(plan))
        return *exact - leftOut;
    // Every policy meets the same draws, so few are needed to tell them apart.
    constexpr int draws = 1024;
    const bool isKnown = std::ranges::all_of(pasts_, &std::optional<Past>::has_value);
    const Stream stream{model.options().seed, Purpose::Evaluation, static_cast<std::uint32_t>(step)};
    return sampleCost(model, {stream, isKnown ? 1 : draws, progress_}, plan, {}).mean() - leftOut;
}

Tallies Replay::talliesOf(int consumer, int step, const Plan& plan, double delivered) const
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

} // namespace stochtrans
