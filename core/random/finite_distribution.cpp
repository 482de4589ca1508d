#include "core/random/distribution.h"

#include <algorithm>
#include <cmath>

namespace stochtrans {
namespace {

class FiniteDistribution final : public Distribution {
public:
    explicit FiniteDistribution(std::vector<Atom> weighted)
    {
        if (!std::ranges::is_sorted(weighted, {}, &Atom::value))
            std::ranges::stable_sort(weighted, {}, &Atom::value);
        double total = 0;
        for (const Atom& atom : weighted) {
            if (atom.probability <= 0)
                continue;
            if (atoms_.empty() || atoms_.back().value != atom.value)
                atoms_.push_back({atom.value, 0});
            atoms_.back().probability += atom.probability;
            total += atom.probability;
        }
        tail_.resize(atoms_.size() + 1);
        shortageAt_.resize(atoms_.size());
        for (std::size_t k = atoms_.size(); k-- > 0;) {
            atoms_[k].probability /= total;
            tail_[k] = tail_[k + 1] + atoms_[k].probability;
            if (k + 1 < atoms_.size())
                shortageAt_[k] = shortageAt_[k + 1] + tail_[k + 1] * (atoms_[k + 1].value - atoms_[k].value);
        }
        tail_.front() = 1;
        mean_ = atoms_.front().value + shortageAt_.front();
        for (const Atom& atom : atoms_)
            variance_ += atom.probability * std::pow(atom.value - mean_, 2);
    }

    [[nodiscard]] Support support() const override { return Support::Finite; }
    [[nodiscard]] double mean() const override { return mean_; }
    [[nodiscard]] double sd() const override { return std::sqrt(variance_); }
    [[nodiscard]] double cdf(double x) const override { return 1 - tail_[countUpTo(x)]; }

    [[nodiscard]] double quantile(double p) const override
    {
        // The slack lets 0.3 + 0.6 reach a service level of 0.9.
        const double allowed = p >= 1 ? 0 : 1 - p + 1e-12;
        const auto next = std::partition_point(tail_.begin() + 1, tail_.end() - 1,
                                               [allowed](double tail) { return tail > allowed; });
        return atoms_[next - tail_.begin() - 1].value;
    }

    [[nodiscard]] double shortage(double x) const override
    {
        const std::size_t next = countUpTo(x);
        return next == atoms_.size() ? 0 : shortageAt_[next] + tail_[next] * (atoms_[next].value - x);
    }

    [[nodiscard]] std::vector<Atom> atoms(double from, double to) const override
    {
        const auto first = std::ranges::lower_bound(atoms_, from, {}, &Atom::value);
        return {first, std::ranges::upper_bound(first, atoms_.end(), to, {}, &Atom::value)};
    }

private:
    [[nodiscard]] std::size_t countUpTo(double x) const
    {
        return std::ranges::upper_bound(atoms_, x, {}, &Atom::value) - atoms_.begin();
    }

    std::vector<Atom> atoms_;
    std::vector<double> tail_;       ///< The probability of atom k and all above it.
    std::vector<double> shortageAt_; ///< The loss function at each atom.
    double mean_ = 0;
    double variance_ = 0;
};

} // namespace

DistributionPointer finiteDistribution(std::vector<Atom> atoms)
{
    return std::make_shared<FiniteDistribution>(std::move(atoms));
}

DistributionPointer certainDemand(double value)
{
    return finiteDistribution({{value, 1}});
}

} // namespace stochtrans
