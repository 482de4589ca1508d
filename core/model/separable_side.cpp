#include "core/model/correction_side.h"

#include <algorithm>

namespace stochtrans {
namespace {

class SeparableSide final : public CorrectionSide {
public:
    SeparableSide(Side side, std::span<const double> diagonal, std::vector<double> penalties)
        : sign_(static_cast<int>(side)), unitCosts_(std::move(penalties))
    {
        for (std::size_t j = 0; j < diagonal.size(); ++j)
            unitCosts_[j] *= unitAmounts_.emplace_back(1 / diagonal[j]);
    }

    [[nodiscard]] bool isSeparable() const override { return true; }
    [[nodiscard]] bool jumps() const override { return false; }
    [[nodiscard]] double workPerDraw() const override { return 0; }
    [[nodiscard]] std::unique_ptr<SideSolver> makeSolver() const override
    {
        return std::make_unique<Solver>(*this);
    }

private:
    struct Solver final : SideSolver {
        explicit Solver(const SeparableSide& shared) : data(shared) {}

        void correct(const Job& job, SideCorrections& side, Table& slopes) override
        {
            for (int j = 0; j < job.gaps.rows(); ++j)
                data.correctConsumer(j, job, side, slopes);
        }
        double costOfJoining(std::span<const double> /*gaps*/, int /*consumer*/) override { return 0; }

        const SeparableSide& data;
    };

    void correctConsumer(int j, const SideSolver::Job& job, SideCorrections& side, Table& slopes) const
    {
        const int count = static_cast<int>(side.costs.size());
        const std::span<const double> gaps = job.gaps.row(j);
        const auto ownGap = [sign = sign_](double gap) { return std::max(0.0, sign * gap); };
        const double unitCost = unitCosts_[j];
        for (int s = 0; s < count; ++s)
            side.costs[s] += unitCost * ownGap(gaps[s]);
        for (int s = 0; s < count && !side.amounts.empty(); ++s)
            side.amounts(j, s) += unitAmounts_[j] * ownGap(gaps[s]);
        for (int s = 0; s < count && !slopes.empty(); ++s) {
            const std::optional<double> step = job.differenceStep;
            const double rate = step ? (ownGap(gaps[s] - *step) - ownGap(gaps[s])) / *step : -sign_;
            slopes(j, s) += ownGap(gaps[s]) > 0 ? rate * unitCost : 0;
        }
    }

    double sign_;
    std::vector<double> unitCosts_;   ///< For each unit of gap.
    std::vector<double> unitAmounts_; ///< Corrective action for each unit of gap.
};

} // namespace

std::unique_ptr<const CorrectionSide> separableSide(Side side, std::span<const double> diagonal,
                                                    std::vector<double> penalties)
{
    return std::make_unique<SeparableSide>(side, diagonal, std::move(penalties));
}

} // namespace stochtrans
