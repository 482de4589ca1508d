#pragma once

#include <cmath>
#include <functional>
#include <memory>
#include <span>
#include <vector>

namespace stochtrans {

/// A value that demand takes with positive probability.
struct Atom {
    double value = 0;
    double probability = 0;
};

enum class Support { Continuous, Counts, Finite };

/// Turns standard normal scores into demands in place, keeping their order.
using ScoreTransform = std::function<void(std::span<double>)>;

/// The distribution of one consumer's demand D.
class Distribution {
public:
    virtual ~Distribution() = default;

    [[nodiscard]] virtual Support support() const { return Support::Continuous; }
    [[nodiscard]] virtual double mean() const = 0;
    [[nodiscard]] virtual double sd() const = 0;
    /// P(D <= x)
    [[nodiscard]] virtual double cdf(double x) const = 0;
    /// The least x with cdf(x) >= p. Always finite: 0 and 1 give the farthest points that doubles resolve.
    [[nodiscard]] virtual double quantile(double p) const = 0;
    /// The loss function E(D - x)+.
    [[nodiscard]] virtual double shortage(double x) const = 0;
    /// Zero unless the support is continuous.
    [[nodiscard]] virtual double density(double /*x*/) const { return 0; }
    /// The atoms in [from, to], in order; none when the support is continuous.
    [[nodiscard]] virtual std::vector<Atom> atoms(double /*from*/, double /*to*/) const { return {}; }
    /// The sampler: quantile(normalCdf(score)), or a faster equal. It must not outlive the distribution.
    [[nodiscard]] virtual ScoreTransform scoreTransform() const;

    /// E(x - D)+
    [[nodiscard]] double surplus(double x) const;
    /// A positive length on which the distribution changes, even when demand is certain.
    [[nodiscard]] double scale() const;
};

using DistributionPointer = std::shared_ptr<const Distribution>;

/// Finitely many values, in any order, with weights that need not add up to one.
[[nodiscard]] DistributionPointer finiteDistribution(std::vector<Atom> atoms);
[[nodiscard]] DistributionPointer certainDemand(double value);

/// Of (demand + shift) / unit.
[[nodiscard]] DistributionPointer shiftedDistribution(DistributionPointer demand, double shift,
                                                      double unit = 1);
/// A discrete demand plus noise that is uniform on [-halfWidth, halfWidth].
[[nodiscard]] DistributionPointer blurredDistribution(DistributionPointer discrete, double halfWidth);

[[nodiscard]] inline bool isCertain(const Distribution& demand)
{
    return demand.sd() <= 1e-12 * std::abs(demand.mean());
}

} // namespace stochtrans
