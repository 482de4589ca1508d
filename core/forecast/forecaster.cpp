#include "core/forecast/forecaster.h"

#include "core/project/calendar.h"
#include "core/project/history.h"
#include "core/support/parallel.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

namespace stochtrans {
namespace {

/// In sales. The index hardly depends on it.
constexpr double shareHalfLife = 90;

/// What the consumers that sold anything sold, over their usual shares. A shop that opens or is shut does not
/// move it.
std::vector<double> networkIndex(const Timeline& timeline)
{
    struct Share {
        const double* records;
        double sales = 0;
        double index = 0; ///< Summed over the same periods.
    };
    std::vector<Share> shares;
    for (const Need& need : timeline.needs())
        if (!recordsOf(need).empty())
            shares.push_back({recordsOf(need).data()});
    const double kept = retention(shareHalfLife);
    std::vector<double> index(timeline.size(), missing);
    for (int step = 0; step + 1 < timeline.size(); ++step) {
        const int period = timeline.periodAt(step).value_or(0);
        double sold = 0;
        double usual = 0;
        for (const Share& share : shares)
            if (share.records[period] > 0 && share.index > 0) {
                sold += share.records[period];
                usual += share.sales / share.index;
            }
        for (Share& share : shares)
            if (share.records[period] > 0) {
                index[step] = usual > 0 ? sold / usual : 1;
                share.sales = kept * share.sales + share.records[period];
                share.index = kept * share.index + index[step];
            }
    }
    return index;
}

} // namespace

/// The models as they stand at the last step, and what they expected of each.
struct Forecaster::Pass {
    std::vector<double> records;
    std::vector<Outlook> outlooks;
    Situation last;
    FactorModel size;
    SaleChance chance;
};

Forecaster::Forecaster(const Project& project, int product, Date last)
    : timeline_(project, product, last), index_(networkIndex(timeline_)), indexModel_(timeline_)
{
    for (int step = 0; step < timeline_.size(); ++step) {
        const Situation& situation = timeline_.situations()[step];
        expectedIndex_.push_back(indexModel_.advance(situation, std::nullopt));
        if (index_[step] > 0)
            indexModel_.observe(situation, index_[step], 1);
    }
}

Forecaster::Pass Forecaster::run(int consumer) const
{
    const std::vector<Situation> own = timeline_.needs()[consumer].events.empty()
                                           ? std::vector<Situation>()
                                           : timeline_.situationsOf(consumer);
    const std::span<const Situation> situations = own.empty() ? timeline_.situations() : own;
    Pass pass{
        timeline_.records(consumer), {}, situations.back(), FactorModel(timeline_), SaleChance(timeline_)};
    pass.outlooks.reserve(situations.size());
    for (int step = 0;; ++step) {
        const Situation& situation = situations[step];
        pass.outlooks.push_back(
            {pass.chance.advance(situation), pass.size.advance(situation, expectedIndex_[step])});
        if (step + 1 == timeline_.size())
            return pass;
        pass.chance.observe(pass.records[step]);
        if (pass.records[step] > 0)
            pass.size.observe(situation, pass.records[step], index_[step]);
    }
}

Track Forecaster::track(int consumer) const
{
    Pass pass = run(consumer);
    return {std::move(pass.records), std::move(pass.outlooks)};
}

std::pair<Track, Reasons> Forecaster::explainedTrack(int consumer) const
{
    Pass pass = run(consumer);
    Reasons reasons = reasonsOf(pass);
    return {Track(std::move(pass.records), std::move(pass.outlooks)), std::move(reasons)};
}

Reasons Forecaster::reasonsOf(const Pass& pass) const
{
    const int last = timeline_.size() - 1;
    Reasons reasons{.saleChance = pass.outlooks.back().saleChance, .closure = pass.chance.closure()};
    int recorded = last - 1;
    while (recorded > 0 && std::isnan(pass.records[recorded]))
        --recorded;
    if (pass.outlooks.back().size.mean == 0)
        return reasons;
    reasons.periodsAhead = periodNumber(timeline_.date(last), timeline_.period()) -
                           periodNumber(timeline_.date(recorded), timeline_.period());

    // Each thing is taken out of the situation in turn, and its factor is what the mean loses by that.
    Situation situation = pass.last;
    const auto meanNow = [&] {
        Situation shared = situation;
        std::erase_if(shared.events, [](const EventCue& cue) { return cue.isLocal; });
        return pass.size.meanIn(situation, indexModel_.meanIn(shared, std::nullopt));
    };
    double mean = meanNow();
    const auto lostFactor = [&] {
        const double before = std::exchange(mean, meanNow());
        return before / mean;
    };
    while (!situation.events.empty()) {
        const EventCue cue = situation.events.front();
        situation.events.erase(situation.events.begin());
        reasons.events.push_back({cue, lostFactor()});
    }
    situation.anniversaries.clear();
    reasons.specialDay = lostFactor();
    situation.month = timeline_.situations()[recorded].month;
    situation.week = timeline_.situations()[recorded].week;
    reasons.season = lostFactor();

    // Four weeks show on which days it sells.
    constexpr int recentSteps = 4 * Situation::weekdayCount;
    std::array<bool, Situation::weekdayCount> sells{};
    for (int step = std::max(0, recorded - recentSteps); step <= recorded; ++step)
        sells.at(weekdayOf(timeline_.date(step))) |= pass.records[step] > 0;
    double week = 0;
    for (int weekday = 0; pass.last.weekday && weekday < Situation::weekdayCount; ++weekday) {
        situation.weekday = weekday;
        week += sells.at(weekday) ? meanNow() / static_cast<double>(std::ranges::count(sells, true)) : 0;
    }
    reasons.level = week > 0 ? week : mean;
    reasons.weekday = mean / reasons.level;
    return reasons;
}

std::vector<Need> withoutHistory(std::span<const Need> needs)
{
    std::vector<Need> bare;
    bare.reserve(needs.size());
    for (const Need& need : needs)
        bare.push_back({.demand = canBeForecast(need) ? Demand{.type = DemandType::History} : need.demand,
                        .shortagePenalty = need.shortagePenalty,
                        .surplusPenalty = need.surplusPenalty,
                        .serviceLevel = need.serviceLevel,
                        .onHand = need.onHand});
    return bare;
}

std::vector<Need> forecastNeeds(const Forecaster& forecaster, const Interrupt& interrupt)
{
    const int last = forecaster.timeline().size() - 1;
    std::vector<Need> needs = withoutHistory(forecaster.timeline().needs());
    forEachIndex(0, static_cast<int>(needs.size()), [&](int j) {
        interrupt.check();
        if (Demand& demand = needs[j].demand; demand.type == DemandType::History) {
            const Track track = forecaster.track(j);
            demand.values = track.inJointOrder(track.outcomes(last), last, j);
        }
    });
    return needs;
}

} // namespace stochtrans
