#include "core/random/distribution.h"

#include <cmath>
#include <memory>
#include <utility>
#include <vector>

namespace stochtrans {
namespace {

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

} // namespace

DistributionPointer shiftedDistribution(DistributionPointer demand, double shift, double unit)
{
    return std::make_shared<ShiftedDistribution>(std::move(demand), shift, unit);
}

} // namespace stochtrans
