#include "core/random/distribution.h"

#include "core/random/special_functions.h"

#include <algorithm>
#include <cmath>
#include <memory>
#include <utility>
#include <vector>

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

class ShiftedDistribution final : public Distribution {
public:
    ShiftedDistribution(DistributionPointer base, double shift, double unit)
        : base_(std::move(base)), shift_(shift), unit_(unit)
    {
    }

    /// Where counts are no longer whole, a grid must not stop at steps of one.
    [[nodiscard]] Support support() const override
    {
        const bool staysWhole = unit_ == 1 && shift_ == std::floor(shift_);
        return base_->support() == Support::Counts && !staysWhole ? Support::Continuous : base_->support();
    }
    [[nodiscard]] double mean() const override { return fromBase(base_->mean()); }
    [[nodiscard]] double sd() const override { return base_->sd() / unit_; }
    [[nodiscard]] double cdf(double x) const override { return base_->cdf(toBase(x)); }
    [[nodiscard]] double quantile(double p) const override { return fromBase(base_->quantile(p)); }
    [[nodiscard]] double shortage(double x) const override { return base_->shortage(toBase(x)) / unit_; }
    [[nodiscard]] double density(double x) const override { return base_->density(toBase(x)) * unit_; }

    [[nodiscard]] std::vector<Atom> atoms(double from, double to) const override
    {
        std::vector<Atom> found = base_->atoms(toBase(from), toBase(to));
        for (Atom& atom : found)
            atom.value = fromBase(atom.value);
        return found;
    }

private:
    [[nodiscard]] double toBase(double x) const { return x * unit_ - shift_; }
    [[nodiscard]] double fromBase(double x) const { return (x + shift_) / unit_; }

    DistributionPointer base_;
    double shift_;
    double unit_;
};

class BlurredDistribution final : public Distribution {
public:
    BlurredDistribution(DistributionPointer sharp, double halfWidth)
        : sharp_(std::move(sharp)), halfWidth_(halfWidth)
    {
    }

    [[nodiscard]] double mean() const override { return sharp_->mean(); }
    [[nodiscard]] double sd() const override { return std::hypot(sharp_->sd(), halfWidth_ / std::sqrt(3.0)); }

    [[nodiscard]] double cdf(double x) const override
    {
        double probability = sharp_->cdf(x + halfWidth_);
        for (const Atom& atom : near(x))
            probability -= atom.probability * (atom.value + halfWidth_ - x) / (2 * halfWidth_);
        return std::clamp(probability, 0.0, 1.0);
    }

    [[nodiscard]] double quantile(double p) const override
    {
        const double sharp = sharp_->quantile(p);
        return math::firstWhere(sharp - halfWidth_, sharp + halfWidth_,
                                [&](double x) { return cdf(x) >= p; });
    }

    [[nodiscard]] double shortage(double x) const override
    {
        double loss = sharp_->shortage(x);
        for (const Atom& atom : near(x))
            loss += atom.probability * std::pow(halfWidth_ - std::abs(atom.value - x), 2) / (4 * halfWidth_);
        return loss;
    }

    [[nodiscard]] double density(double x) const override
    {
        return (sharp_->cdf(x + halfWidth_) - sharp_->cdf(x - halfWidth_)) / (2 * halfWidth_);
    }

private:
    [[nodiscard]] std::vector<Atom> near(double x) const
    {
        return sharp_->atoms(x - halfWidth_, x + halfWidth_);
    }

    DistributionPointer sharp_;
    double halfWidth_;
};

} // namespace

ScoreTransform Distribution::scoreTransform() const
{
    return [this](std::span<double> scores) {
        for (double& score : scores)
            score = quantile(math::normalCdf(score));
    };
}

double Distribution::surplus(double x) const
{
    return std::max(0.0, shortage(x) + (x - mean()));
}

double Distribution::scale() const
{
    const double size = std::abs(mean());
    if (sd() > 1e-9 * size)
        return sd();
    return size > 0 ? size / 10 : 1;
}

DistributionPointer finiteDistribution(std::vector<Atom> atoms)
{
    return std::make_shared<FiniteDistribution>(std::move(atoms));
}

DistributionPointer certainDemand(double value)
{
    return finiteDistribution({{value, 1}});
}

DistributionPointer shiftedDistribution(DistributionPointer demand, double shift, double unit)
{
    return std::make_shared<ShiftedDistribution>(std::move(demand), shift, unit);
}

DistributionPointer blurredDistribution(DistributionPointer discrete, double halfWidth)
{
    return std::make_shared<BlurredDistribution>(std::move(discrete), halfWidth);
}

} // namespace stochtrans
