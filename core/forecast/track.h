#pragma once

#include "core/forecast/factor_model.h"

#include <span>
#include <utility>
#include <vector>

namespace stochtrans {

/// A forecast has this many outcomes, all equally likely. With 20,000 consumers they stay within the limit on
/// values, and as the number is odd, no round ratio of penalties falls between two of them.
inline constexpr int outcomeCount = 249;

/// The band of a forecast holds this share of its outcomes, and leaves as many out on either side.
inline constexpr double claimedCoverage = 0.9;
inline constexpr double bandTail = (1 - claimedCoverage) / 2;

/// The lowest and the highest of the sorted outcomes that lie in the band.
[[nodiscard]] inline std::pair<double, double> bandOf(std::span<const double> outcomes)
{
    constexpr auto outside = static_cast<int>(bandTail * outcomeCount);
    return {outcomes[outside], outcomes[outcomeCount - 1 - outside]};
}

/// What was expected of a period, from the records before it.
struct Outlook {
    double saleChance = 0;
    Expectation size;
};

/// One consumer's records along a timeline, with the outlook that each step had. What it gives for a step
/// depends on the earlier steps alone.
class Track {
public:
    Track(std::vector<double> records, std::vector<Outlook> outlooks);

    [[nodiscard]] int size() const { return static_cast<int>(records_.size()); }
    [[nodiscard]] double record(int step) const { return records_[step]; }

    /// The forecast for a step, from the lowest outcome to the highest.
    [[nodiscard]] std::vector<double> outcomes(int step) const;
    /// Puts those in the order of the consumer's errors in the steps before. Outcome k of every consumer then
    /// belongs to the same past period, and they move together as their errors did (the Schaake shuffle).
    [[nodiscard]] std::vector<double> inJointOrder(std::span<const double> outcomes, int step,
                                                   int consumer) const;

private:
    struct Error {
        double score;
        int step;
    };

    /// In spreads, on the scale of square roots, where the errors of large and of small sales look alike.
    [[nodiscard]] double scoreOf(int step) const;
    [[nodiscard]] bool hasScore(int step) const;

    std::vector<double> records_;
    std::vector<Outlook> outlooks_;
    std::vector<Error> errors_; ///< From the lowest to the highest.
    int firstFraction_;         ///< Up to this step all records are whole, and so are the outcomes.
};

} // namespace stochtrans
