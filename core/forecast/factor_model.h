#pragma once

// The size of a sale, as a level times a factor for each thing that is known of its period: the weekday, the
// month, the week of the year, each event.
//
// Every factor has a value and a variance, relative to its square. After a sale y that was expected at m,
//
//     factor *= 1 + share (y / m - 1),   variance *= 1 - share,   share = variance / (all variances + noise)
//
// so each takes a part of the surprise, by how unsure it is. That is a Kalman filter without covariances: it
// begins as a plain average, and becomes exponential smoothing as the factors drift.
//
// How fast the level drifts, whether there is a season, and whether the consumer moves with the network, is
// not known. Eighteen variants therefore run side by side, and are averaged by how well each has forecast.

#include "core/forecast/special_days.h"
#include "core/forecast/timeline.h"

#include <array>
#include <optional>
#include <span>
#include <utility>
#include <vector>

namespace stochtrans {

/// The size that is expected of a sale.
struct Expectation {
    double mean = 0;
    double spread = 0; ///< As a share of the mean.
};

class FactorModel {
public:
    explicit FactorModel(const Timeline& timeline);

    /// Moves on to a period. `network` is what the network's index is expected at; none for the index itself.
    Expectation advance(const Situation& situation, std::optional<Expectation> network);
    /// Takes the sale of that period, which is positive, and what the index came to.
    void observe(const Situation& situation, double sale, double index);
    /// The mean that advance() would have given in another situation.
    [[nodiscard]] double meanIn(const Situation& situation, std::optional<double> network) const;

    /// The errors of so many first sales say more about the first guess of the noise than about the consumer.
    static constexpr int warmUp = 6;
    static constexpr int variantCount = 18;
    using PerVariant = std::array<double, variantCount>;

private:
    /// Those of events come last.
    enum class Kind { Level, Weekday, Month, Week, Event, BesideEvent, EventOnWeekday, LocalEvent };
    struct Factor {
        PerVariant value{};
        PerVariant variance{};
        bool isNew = true;
    };
    struct Term {
        int slot;
        Kind kind;
        double weight = 1; ///< Less for the two months between which a period lies.
    };

    void listTerms(const Situation& situation, std::vector<Term>& terms) const;
    [[nodiscard]] PerVariant meansOf(std::span<const Term> terms, double special, double network) const;
    /// Averages the variants' means and variances, with each event's effect cut to its chance of being real.
    [[nodiscard]] std::pair<double, double> average(std::span<const Term> terms, PerVariant means,
                                                    PerVariant variances) const;
    [[nodiscard]] static double priorOf(Kind kind, int variant);
    void drift(Term term, int elapsed);
    void weighVariants();
    void begin(const Situation& situation, double sale, double index);
    void updateFactors(double sale, double networkSurprise);

    PeriodLength period_;
    std::vector<Factor> factors_;
    SpecialDays specialDays_;
    PerVariant noise_{}; ///< The relative variance of a sale of typical size.
    PerVariant losses_{};
    PerVariant weights_{};
    double typicalSize_ = 0;
    double calibration_ = 1; ///< The variance of past errors over the variance that was claimed for them.
    int sales_ = 0;

    // The period in hand.
    std::vector<Term> terms_;
    std::optional<Expectation> network_;
    SpecialDays::Effect special_;
    PerVariant means_{};
    PerVariant variances_{}; ///< Of the factors, the noise and a special day together.
    double mean_ = 0;
    double variance_ = 0;
};

} // namespace stochtrans
