#include "core/random/distribution.h"

#include <memory>
#include <utility>
#include <vector>

namespace stochtrans {
namespace {

class ShiftedDistribution final : public Distribution {
public:
    ShiftedDistribution(DistributionPointer base, double shift) : base_(std::move(base)), shift_(shift) {}

    /// Shifted counts are no longer whole, so a grid must not stop at steps of one.
    [[nodiscard]] Support support() const override
    {
        return base_->support() == Support::Finite ? Support::Finite : Support::Continuous;
    }
    [[nodiscard]] double mean() const override { return base_->mean() + shift_; }
    [[nodiscard]] double sd() const override { return base_->sd(); }
    [[nodiscard]] double cdf(double x) const override { return base_->cdf(x - shift_); }
    [[nodiscard]] double quantile(double p) const override { return base_->quantile(p) + shift_; }
    [[nodiscard]] double shortage(double x) const override { return base_->shortage(x - shift_); }
    [[nodiscard]] double density(double x) const override { return base_->density(x - shift_); }

    [[nodiscard]] std::vector<Atom> atoms(double from, double to) const override
    {
        std::vector<Atom> found = base_->atoms(from - shift_, to - shift_);
        for (Atom& atom : found)
            atom.value += shift_;
        return found;
    }

private:
    DistributionPointer base_;
    double shift_;
};

} // namespace

DistributionPointer shiftedDistribution(DistributionPointer demand, double shift)
{
    return std::make_shared<ShiftedDistribution>(std::move(demand), shift);
}

} // namespace stochtrans
