#include "core/forecast/track.h"

#include "core/project/size_caps.h"
#include "core/random/special_functions.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace stochtrans {
namespace {

/// The shape of the errors starts as a bell, and gives way to the consumer's own: by half when they are so
/// many.
constexpr double errorsForHalfShape = 70;

/// Value k of n stands at the probability k / (n + 1), which is the chance that the next one is lower.
double quantileOf(std::span<const double> sorted, double probability)
{
    const auto count = static_cast<double>(sorted.size());
    const double position = std::clamp(probability * (count + 1) - 1, 0.0, count - 1);
    const auto below = static_cast<std::size_t>(position);
    const double low = sorted[below];
    return low +
           (position - static_cast<double>(below)) * (sorted[std::min(below + 1, sorted.size() - 1)] - low);
}

std::span<const double> bell()
{
    static const auto scores = [] {
        std::array<double, 2 * outcomeCount - 1> all{};
        for (int k = 0; k < std::ssize(all); ++k)
            all.at(k) = math::normalQuantile((k + 1.0) / (2 * outcomeCount));
        return all;
    }();
    return scores;
}

/// A number from 0 to 1 that has nothing to do with that of another consumer or outcome (SplitMix64).
double scatter(int consumer, int outcome)
{
    std::uint64_t bits =
        (static_cast<std::uint64_t>(consumer) * outcomeCount + outcome + 1) * 0x9e3779b97f4a7c15;
    bits = (bits ^ (bits >> 30)) * 0xbf58476d1ce4e5b9;
    bits = (bits ^ (bits >> 27)) * 0x94d049bb133111eb;
    return static_cast<double>((bits ^ (bits >> 31)) >> 11) * 0x1p-53;
}

} // namespace

Track::Track(std::vector<double> records, std::vector<Outlook> outlooks)
    : records_(std::move(records)), outlooks_(std::move(outlooks)),
      firstFraction_(static_cast<int>(
          std::ranges::find_if(records_, [](double record) { return record > std::floor(record); }) -
          records_.begin()))
{
    for (int step = 0, sales = 0; step < size(); ++step)
        if (records_[step] > 0 && ++sales > FactorModel::warmUp)
            errors_.push_back({scoreOf(step), step});
    std::ranges::sort(errors_, {}, &Error::score);
}

bool Track::hasScore(int step) const
{
    return records_[step] > 0 && outlooks_[step].size.mean > 0;
}

double Track::scoreOf(int step) const
{
    const Expectation& size = outlooks_[step].size;
    return 2 * (std::sqrt(records_[step] / size.mean) - 1) / size.spread;
}

std::vector<double> Track::outcomes(int step) const
{
    const auto& [saleChance, size] = outlooks_[step];
    const int sales = size.mean > 0 ? static_cast<int>(std::lround(saleChance * outcomeCount)) : 0;
    std::vector<double> scores;
    scores.reserve(errors_.size());
    for (const Error& error : errors_)
        if (error.step < step)
            scores.push_back(error.score);
    const double ownShare =
        1 - 1 / (1 + std::pow(static_cast<double>(scores.size()) / errorsForHalfShape, 2));
    const std::span<const double> usual = bell();
    std::vector<double> values(outcomeCount);
    for (int k = 0; k < sales; ++k) {
        const double probability = (k + 0.5) / sales;
        // Less a quarter of the spread, the square of the bell keeps the mean.
        double score = (1 - ownShare) * (quantileOf(usual, probability) - size.spread / 4);
        if (!scores.empty())
            score += ownShare * quantileOf(scores, probability);
        const double root = std::max(0.0, 1 + size.spread * score / 2);
        const double value = std::min(size.mean * root * root, caps::magnitude);
        values[outcomeCount - sales + k] =
            step <= firstFraction_ ? std::max(1.0, std::floor(value + 0.5)) : value;
    }
    return values;
}

std::vector<double> Track::inJointOrder(std::span<const double> outcomes, int step, int consumer) const
{
    // Each outcome goes back one more step, and a short history is gone through several times.
    std::array<std::pair<double, int>, outcomeCount> ranks{};
    for (int k = 0; k < outcomeCount; ++k) {
        const int past = step - 1 - k % std::max(step, 1);
        const double chance = scatter(consumer, k);
        // The place of the record in its own forecast, from 0 to 1, and anywhere if it has none.
        double place = chance;
        if (past >= 0 && hasScore(past)) {
            constexpr double tieBreak = 1e-9;
            place = 1 - outlooks_[past].saleChance * math::normalCdf(-scoreOf(past)) + tieBreak * chance;
        } else if (past >= 0 && records_[past] <= 0) {
            place = (1 - outlooks_[past].saleChance) * chance;
        }
        ranks.at(k) = {place, k};
    }
    std::ranges::sort(ranks);
    std::vector<double> ordered(outcomeCount);
    for (int rank = 0; rank < outcomeCount; ++rank)
        ordered[ranks.at(rank).second] = outcomes[rank];
    return ordered;
}

} // namespace stochtrans
