#include "core/forecast/factor_model.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <tuple>

namespace stochtrans {
namespace {

enum class Season {
    None,
    Smooth, ///< From month to month.
    Peaked, ///< With a factor for each week of the year too.
};

struct Variant {
    double drift; ///< The variance that the level gains in a period, over that of the noise.
    bool hasWeekdays = true;
    Season season = Season::None;
    bool followsNetwork = false; ///< Then its factors are only the consumer's departures from the network's.
};

// The drifts give the level a memory of about 1 / sqrt(drift) periods: from 300 down to two.
constexpr std::array<Variant, FactorModel::variantCount> variants{{
    {.drift = 1e-5, .hasWeekdays = false},
    {.drift = 0.01, .hasWeekdays = false},
    {.drift = 0.001},
    {.drift = 0.03},
    {.drift = 0.5},
    {.drift = 1e-4, .season = Season::Smooth},
    {.drift = 0.01, .season = Season::Smooth},
    {.drift = 0.001, .season = Season::Peaked},
    {.drift = 0.03, .season = Season::Peaked},
    {.drift = 0.5, .season = Season::Peaked},
    {.drift = 3e-4, .followsNetwork = true},
    {.drift = 0.005, .followsNetwork = true},
    {.drift = 0.05, .followsNetwork = true},
    {.drift = 0.5, .followsNetwork = true},
    {.drift = 0.001, .season = Season::Smooth, .followsNetwork = true},
    {.drift = 0.05, .season = Season::Smooth, .followsNetwork = true},
    {.drift = 0.005, .season = Season::Peaked, .followsNetwork = true},
    {.drift = 0.3, .season = Season::Peaked, .followsNetwork = true},
}};

/// The variance of a factor before it is first seen, and what it gains at each use, over that of the noise.
struct Belief {
    double prior;
    double drift;
};
// By kind. Weekdays, months and events may well move demand by 30%, and a single week by 10%. All change far
// more slowly than the level. docs/forecast-method.md names the histories on which these were chosen.
constexpr std::array<Belief, 8> beliefs{{{1, 0},
                                         {0.1, 0.003},
                                         {0.08, 0.01},
                                         {0.01, 0.015},
                                         {0.1, 0.005},
                                         {0.03, 0.005},
                                         {0.04, 0},
                                         {0.1, 0.005}}};
/// A consumer departs from the network's factors by about a quarter as much as those depart from 1.
constexpr double departure = 0.06;
/// The odds, before any record, that an event has an effect...
constexpr double eventOdds = 1;
/// ...and that the periods beside it, or its weekday, have one of their own.
constexpr double detailOdds = 0.5;
/// The noise before any error is known, and the number of errors that this guess counts for.
constexpr double firstNoise = 0.04;
constexpr double firstNoiseWeight = 0.25;
/// The same for the first calibration, of 1. It only has to mend what the noise has missed.
constexpr double firstCalibrationWeight = 20;
/// In sales. Both kinds of variance follow the errors with this half-life...
constexpr double noiseHalfLife = 240;
/// ...and the variants are judged over half as many.
constexpr double lossHalfLife = 120;
/// In spreads. A larger surprise counts as this much, so that one freak order does not move the level.
constexpr double largestSurprise = 4;
/// The square of an error in spreads counts up to about this much, against a variant and in the calibration.
constexpr double largestLoss = 12;
/// Makes up for that cap, so that normal errors lose about 1 on average.
constexpr double lossScale = 1.2;
/// The head start of the steadiest variant, in loss, over one with drift, with fast drift, or with a season.
constexpr double complexityLoss = 2;

constexpr int firstWeekdaySlot = 1;
constexpr int firstMonthSlot = firstWeekdaySlot + Situation::weekdayCount;
constexpr int firstWeekSlot = firstMonthSlot + Situation::monthCount;
constexpr int firstEventSlot = firstWeekSlot + Situation::weekCount;
/// For each phase of an event: on each weekday, on any, and where it is the consumer's own.
constexpr int slotsOfPhase = Situation::weekdayCount + 2;

/// The weight of the latest among so many: that of a plain average, until it falls to that of a half-life.
double gain(double count)
{
    static const double least = 1 - retention(noiseHalfLife);
    return std::max(1 / count, least);
}

} // namespace

FactorModel::FactorModel(const Timeline& timeline)
    : period_(timeline.period()), factors_(firstEventSlot + timeline.eventCount() * phaseCount * slotsOfPhase)
{
    for (Factor& factor : factors_)
        factor.value.fill(1);
    noise_.fill(firstNoise);
    for (int k = 0; k < variantCount; ++k)
        losses_[k] = complexityLoss * ((variants[k].season != Season::None ? 1 : 0) + (k > 0 ? 1 : 0) +
                                       (variants[k].drift > 0.1 ? 1 : 0));
}

void FactorModel::listTerms(const Situation& situation, std::vector<Term>& terms) const
{
    const auto month = static_cast<int>(situation.month);
    const double onward = situation.month - month;
    terms = {{0, Kind::Level}, {firstMonthSlot + month, Kind::Month, 1 - onward}};
    if (onward > 0)
        terms.push_back({firstMonthSlot + (month + 1) % Situation::monthCount, Kind::Month, onward});
    if (situation.weekday)
        terms.push_back({firstWeekdaySlot + *situation.weekday, Kind::Weekday});
    if (situation.week)
        terms.push_back({firstWeekSlot + *situation.week, Kind::Week});
    for (const EventCue& cue : situation.events) {
        const int first =
            firstEventSlot + (cue.event * phaseCount + static_cast<int>(cue.phase)) * slotsOfPhase;
        terms.push_back(
            {first + Situation::weekdayCount, cue.phase == Phase::During ? Kind::Event : Kind::BesideEvent});
        if (situation.weekday)
            terms.push_back({first + *situation.weekday, Kind::EventOnWeekday});
        if (cue.isLocal)
            terms.push_back({first + Situation::weekdayCount + 1, Kind::LocalEvent});
    }
}

/// Zero for a factor that the variant does without.
double FactorModel::priorOf(Kind kind, int variant)
{
    const Variant& own = variants[variant];
    const double prior = beliefs.at(static_cast<std::size_t>(kind)).prior;
    // The network knows nothing of a local event, so there the departure is the whole effect.
    if (kind == Kind::LocalEvent)
        return own.followsNetwork ? prior : 0;
    const bool isUsed = kind == Kind::Month  ? own.season != Season::None
                        : kind == Kind::Week ? own.season == Season::Peaked
                                             : kind != Kind::Weekday || own.hasWeekdays;
    return !isUsed ? 0 : own.followsNetwork ? prior * departure : prior;
}

void FactorModel::drift(Term term, int elapsed)
{
    Factor& factor = factors_[term.slot];
    const Belief& belief = beliefs.at(static_cast<std::size_t>(term.kind));
    // A season drifts by the year, however many periods it has.
    const double days = period_ == PeriodLength::Day ? 1 : period_ == PeriodLength::Week ? 7 : 30;
    const double pace = term.kind == Kind::Month  ? term.weight * days / 30
                        : term.kind == Kind::Week ? days / 7
                                                  : 1;
    for (int k = 0; k < variantCount; ++k) {
        double& variance = factor.variance[k];
        if (term.kind == Kind::Level)
            variance = std::min(variance + variants[k].drift * noise_[k] * elapsed, belief.prior);
        else if (factor.isNew)
            variance = priorOf(term.kind, k);
        else if (variance > 0)
            variance += belief.drift * pace * noise_[k];
    }
    factor.isNew = false;
}

std::pair<double, double> FactorModel::average(std::span<const Term> terms, PerVariant means,
                                               PerVariant variances) const
{
    for (const Term& term : terms)
        for (int k = 0; term.kind >= Kind::Event && k < variantCount; ++k) {
            const double value = factors_[term.slot].value[k];
            const double variance = factors_[term.slot].variance[k];
            if (variance == 0)
                continue;
            // Against a factor of exactly 1: its density before the records over that after (Savage and
            // Dickey).
            const double evidence = std::sqrt(variance / priorOf(term.kind, k)) *
                                    std::exp(std::min(std::pow(std::log(value), 2) / (2 * variance), 50.0));
            const double odds =
                evidence *
                (term.kind == Kind::Event || term.kind == Kind::LocalEvent ? eventOdds : detailOdds);
            const double doubt = 1 / (1 + odds);
            means[k] *= (value - doubt * (value - 1)) / value;
            variances[k] -= doubt * variance;
        }
    return {std::inner_product(means.begin(), means.end(), weights_.begin(), 0.0),
            std::inner_product(variances.begin(), variances.end(), weights_.begin(), 0.0)};
}

FactorModel::PerVariant FactorModel::meansOf(std::span<const Term> terms, double special,
                                             double network) const
{
    PerVariant means;
    for (int k = 0; k < variantCount; ++k)
        means[k] = variants[k].followsNetwork ? network : special;
    for (const Term& term : terms)
        for (int k = 0; k < variantCount; ++k)
            means[k] *= 1 + term.weight * (factors_[term.slot].value[k] - 1);
    return means;
}

void FactorModel::weighVariants()
{
    const auto counts = [this](int k) { return network_ || !variants[k].followsNetwork; };
    double least = unlimited;
    for (int k = 0; k < variantCount; ++k)
        least = counts(k) ? std::min(least, losses_[k]) : least;
    double total = 0;
    for (int k = 0; k < variantCount; ++k)
        total += weights_[k] = counts(k) ? std::exp((least - losses_[k]) / 2) : 0;
    for (double& weight : weights_)
        weight /= total;
}

Expectation FactorModel::advance(const Situation& situation, std::optional<Expectation> network)
{
    network_ = network;
    if (typicalSize_ == 0)
        return {};
    listTerms(situation, terms_);
    special_ = specialDays_.effectOn(situation);
    variances_.fill(special_.variance);
    for (const Term& term : terms_) {
        drift(term, situation.elapsed);
        for (int k = 0; k < variantCount; ++k)
            variances_[k] += term.weight * term.weight * factors_[term.slot].variance[k];
    }
    const Expectation shared = network.value_or(Expectation{1, 0});
    means_ = meansOf(terms_, special_.factor, shared.mean);
    weighVariants();
    PerVariant totals;
    for (int k = 0; k < variantCount; ++k) {
        // The spread of a sale grows as its size to the power 3/4, between that of counts and a fixed share.
        variances_[k] += noise_[k] * std::sqrt(typicalSize_ / means_[k]);
        totals[k] = variances_[k] + (variants[k].followsNetwork ? shared.spread * shared.spread : 0);
    }
    std::tie(mean_, variance_) = average(terms_, means_, totals);
    return {mean_, std::sqrt(variance_ * calibration_)};
}

void FactorModel::begin(const Situation& situation, double sale, double index)
{
    typicalSize_ = sale;
    Factor& level = factors_.front();
    for (int k = 0; k < variantCount; ++k)
        level.value[k] = variants[k].followsNetwork ? sale / index : sale;
    level.variance.fill(beliefs.front().prior);
    advance(situation, network_ ? std::optional(Expectation{index, 0}) : std::nullopt);
}

void FactorModel::updateFactors(double sale, double networkSurprise)
{
    // Neither a freak order nor a typing slip may take a factor near zero, or the noise beyond all measure.
    constexpr double deepestFall = -0.95;
    constexpr double leastNoise = 1e-8;
    constexpr double mostNoise = 100;
    const double noiseGain = sales_ > 1 ? gain(sales_ + firstNoiseWeight) : 0;
    PerVariant surprises;
    for (int k = 0; k < variantCount; ++k) {
        const double surprise = sale / (means_[k] * (variants[k].followsNetwork ? networkSurprise : 1)) - 1;
        const double most = largestSurprise * std::sqrt(variances_[k]);
        // Erratic sales are skewed, and have further to go upward.
        const double highest = most * (1 + 2 * std::sqrt(noise_[k]));
        surprises[k] = std::clamp(surprise, -most, highest);
        noise_[k] =
            std::clamp(noise_[k] * (1 + noiseGain * (surprises[k] * surprises[k] / variances_[k] - 1)),
                       leastNoise, mostNoise);
    }
    for (const Term& term : terms_) {
        Factor& factor = factors_[term.slot];
        for (int k = 0; k < variantCount; ++k) {
            const double share = term.weight * factor.variance[k] / variances_[k];
            factor.value[k] *= std::max(1 + share * surprises[k], 1 + deepestFall);
            factor.variance[k] *= 1 - term.weight * share;
        }
    }
}

void FactorModel::observe(const Situation& situation, double sale, double index)
{
    if (typicalSize_ == 0)
        begin(situation, sale, index);
    if (++sales_ > 1) {
        static const double lossRetention = retention(lossHalfLife);
        const double claimed = mean_ * mean_ * variance_ * calibration_;
        for (int k = 0; k < variantCount; ++k) {
            const double square = (sale - means_[k]) * (sale - means_[k]) / claimed;
            losses_[k] = lossRetention * losses_[k] + lossScale * square / (1 + square / largestLoss);
        }
        const double square = std::min((sale - mean_) * (sale - mean_) / claimed, largestLoss);
        if (sales_ > warmUp)
            calibration_ *= 1 + gain(sales_ - warmUp + firstCalibrationWeight) * (square - 1);
        specialDays_.observe(situation, sale / mean_ * special_.factor,
                             std::sqrt(variance_ - special_.variance));
    }
    constexpr int typicalCount = 10;
    typicalSize_ += (mean_ - typicalSize_) / std::min(sales_, typicalCount);
    updateFactors(sale, network_ ? index / network_->mean : 1);
}

double FactorModel::meanIn(const Situation& situation, std::optional<double> network) const
{
    std::vector<Term> terms;
    listTerms(situation, terms);
    const PerVariant means = meansOf(terms, specialDays_.effectOn(situation).factor, network.value_or(1));
    return average(terms, means, {}).first;
}

} // namespace stochtrans
