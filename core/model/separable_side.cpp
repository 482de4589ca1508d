#include "core/model/correction_side.h"

#include <utility>

namespace stochtrans {
namespace {

template <typename Figure>
void addEach(std::span<double> sums, std::span<const double> gaps, Figure figureOf)
{
#pragma omp simd
    for (std::size_t s = 0; s < gaps.size(); ++s)
        sums[s] += figureOf(gaps[s]);
}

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

        void correct(const Job& job, SideCorrections& side, SharedCorrections& shared) override
        {
            for (int j = 0; j < job.gaps.rows(); ++j)
                data.correctConsumer(j, job, side, shared.slopes);
        }

        const SeparableSide& data;
    };

    void correctConsumer(int j, const SideSolver::Job& job, SideCorrections& side, Table& slopes) const
    {
        const std::span<const double> gaps = job.gaps.row(j).first(side.costs.size());
        const double sign = sign_;
        const double unitCost = unitCosts_[j];
        const auto ownGap = [sign](double gap) { return sign * gap > 0 ? sign * gap : 0; };
        addEach(side.costs, gaps, [=](double gap) { return unitCost * ownGap(gap); });
        if (!side.amounts.empty())
            addEach(side.amounts.row(j), gaps,
                    [=, unit = unitAmounts_[j]](double gap) { return unit * ownGap(gap); });
        if (slopes.empty())
            return;
        if (const std::optional<double> step = job.differenceStep)
            addEach(slopes.row(j), gaps, [=](double gap) {
                return sign * gap > 0 ? unitCost * (ownGap(gap - *step) - ownGap(gap)) / *step : 0;
            });
        else
            addEach(slopes.row(j), gaps,
                    [sign, slope = -sign * unitCost](double gap) { return sign * gap > 0 ? slope : 0; });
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
