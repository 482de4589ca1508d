#include "core/forecast/sale_chance.h"

#include <algorithm>
#include <cmath>

namespace stochtrans {
namespace {

// The chance that each cause sets in. With these, two zeros in a row shut a consumer that never has any.
constexpr double forGoodPrior = 0.002;
constexpr double weekdayPrior = 0.01;
constexpr double anniversaryPrior = 0.005;
constexpr double eventPrior = 0.025;
/// A cause that has held for k periods ends with this chance over k + 1.
constexpr double lapse = 0.1;
/// Even the steadiest record has a slip now and then, so one zero proves nothing.
constexpr double leastRate = 0.01;

/// In periods: for a steady rate, a drifting one, and a product that is dying or taking off.
constexpr std::array halfLives{1000.0, 40.0, 8.0};
/// The steady rate is trusted this many times as much, until the records say otherwise.
constexpr double steadyPrior = 8;
constexpr double chanceLossHalfLife = 100;
/// A weekday's rate starts from the common one, as if seen so many times.
constexpr double weekdayShrinkage = 5;

/// Exports often have no row for a shop that is shut. So many days, weeks or months without one close it...
constexpr std::array longestSilence{28, 8, 4};
/// ...and a weekday is shut after so many records on other days: about three weeks if it never had one, and
/// else eight.
constexpr int recordsWithoutWeekday = 15;
constexpr int recordsSinceWeekday = 40;

} // namespace

SaleChance::SaleChance(const Timeline& timeline)
    : period_(timeline.period()), anniversaries_(Situation::anniversaryCount), events_(timeline.eventCount())
{
}

void SaleChance::suspect(Cause& cause, Closure kind, double prior)
{
    cause.chance = std::max(prior, cause.chance * (1 - lapse / (cause.zeros + 1)));
    suspects_.push_back({&cause, kind});
}

double SaleChance::smoothedRate()
{
    // Before any record, a sale is taken for nearly certain.
    constexpr Tally start{.zeros = 0.02, .periods = 0.5};
    double leastLoss = unlimited;
    for (Memory& memory : memories_) {
        const double common = (memory.all.zeros + start.zeros) / (memory.all.periods + start.periods);
        const Tally& own = memory.byWeekday.at(weekday_.value_or(0));
        memory.rates = {common,
                        weekday_ ? (own.zeros + weekdayShrinkage * common) / (own.periods + weekdayShrinkage)
                                 : common};
        leastLoss = std::min(leastLoss, std::ranges::min(memory.losses));
    }
    double sum = 0;
    double total = 0;
    for (const Memory& memory : memories_)
        for (const int way : {0, 1}) {
            const double weight = std::exp(leastLoss - memory.losses[way]) *
                                  (way == 0 && &memory == memories_.data() ? steadyPrior : 1);
            sum += weight * memory.rates[way];
            total += weight;
        }
    return sum / total;
}

std::optional<Closure> SaleChance::silence() const
{
    if (silentSteps_ >= longestSilence.at(static_cast<std::size_t>(period_)))
        return Closure::NoRecords;
    if (!weekday_)
        return std::nullopt;
    const int last = recordsUpToWeekday_.at(*weekday_);
    return records_ - last >= (last == 0 ? recordsWithoutWeekday : recordsSinceWeekday)
               ? std::optional(Closure::Weekday)
               : std::nullopt;
}

double SaleChance::advance(const Situation& situation)
{
    weekday_ = situation.weekday;
    suspects_.clear();
    suspect(forGood_, Closure::ForGood, forGoodPrior);
    if (weekday_)
        suspect(weekdays_.at(*weekday_), Closure::Weekday, weekdayPrior);
    for (const int anniversary : situation.anniversaries)
        suspect(anniversaries_[anniversary], Closure::Anniversary, anniversaryPrior);
    for (const EventCue& cue : situation.events)
        if (cue.phase == Phase::During) {
            suspect(events_[cue.event].back(), Closure::Event, eventPrior);
            if (weekday_)
                suspect(events_[cue.event].at(*weekday_), Closure::Event, eventPrior);
        }
    rate_ = smoothedRate();
    closure_ = silence();
    double chance = closure_ ? 0 : 1 - rate_;
    // A cause that is less likely than not is part of the rate, which has counted its zeros.
    for (const Suspect& own : suspects_)
        if (own.cause->chance > 0.5) {
            chance *= 1 - own.cause->chance;
            closure_ = closure_.value_or(own.kind);
        }
    return chance;
}

void SaleChance::smooth(bool isZero)
{
    static const double lossRetention = retention(chanceLossHalfLife);
    static const std::array retentions{retention(halfLives[0]), retention(halfLives[1]),
                                       retention(halfLives[2])};
    for (int k = 0; k < memoryCount; ++k) {
        Memory& memory = memories_.at(k);
        for (const int way : {0, 1})
            memory.losses[way] = lossRetention * memory.losses[way] -
                                 std::log(isZero ? memory.rates[way] : 1 - memory.rates[way]);
        for (Tally* tally : {&memory.all, &memory.byWeekday.at(weekday_.value_or(0))})
            *tally = {retentions.at(k) * tally->zeros + (isZero ? 1 : 0),
                      retentions.at(k) * tally->periods + 1};
    }
}

void SaleChance::observe(double record)
{
    if (std::isnan(record)) {
        ++silentSteps_;
        return;
    }
    silentSteps_ = 0;
    recordsUpToWeekday_.at(weekday_.value_or(0)) = ++records_;
    const bool isZero = record <= 0;
    // The zeros before a shop opens say nothing about how often it will sell.
    hasSold_ = hasSold_ || !isZero;
    if (!hasSold_)
        return;
    double saleChance = 1 - std::max(rate_, leastRate);
    for (const Suspect& own : suspects_)
        saleChance *= 1 - own.cause->chance;
    for (const Suspect& own : suspects_)
        *own.cause = isZero ? Cause{own.cause->chance / (1 - saleChance), own.cause->zeros + 1} : Cause();
    if (!isZero || !closure_)
        smooth(isZero);
}

} // namespace stochtrans
