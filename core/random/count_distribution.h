#pragma once

#include "core/random/distribution.h"

namespace stochtrans {

/// What distributions on 0, 1, 2, ... share. Counts are doubles, as a mean may be far beyond an int.
class CountDistribution : public Distribution {
public:
    CountDistribution(double mean, double variance) : mean_(mean), variance_(variance) {}

    [[nodiscard]] Support support() const final { return Support::Counts; }
    [[nodiscard]] double mean() const final { return mean_; }
    [[nodiscard]] double sd() const final;
    [[nodiscard]] double cdf(double x) const final;
    [[nodiscard]] double quantile(double p) const final;
    [[nodiscard]] double shortage(double x) const final;
    [[nodiscard]] std::vector<Atom> atoms(double from, double to) const final;
    [[nodiscard]] ScoreTransform scoreTransform() const final;

protected:
    /// P(D = k)
    [[nodiscard]] virtual double mass(double k) const = 0;
    /// P(D > k)
    [[nodiscard]] virtual double tail(double k) const = 0;

private:
    double mean_;
    double variance_;
};

} // namespace stochtrans
