#include "core/model/correction_side.h"
#include "core/model/lcp_solver.h"

#include <algorithm>
#include <cmath>

namespace stochtrans {
namespace {

/// Up to this size a whole batch takes under a millisecond, and reading the clock for each draw would show.
constexpr int quickSize = 30;

class CoupledSolver final : public SideSolver {
public:
    CoupledSolver(const LcpData& data, double sign, bool jumps)
        : solver_(data), sign_(sign), jumps_(jumps), ownGaps_(data.size), members_(data.size)
    {
    }

    void correct(const Job& job, SideCorrections& side, Table& slopes) override
    {
        for (int s = 0; s < std::ssize(side.costs); ++s) {
            if (job.gaps.rows() > quickSize)
                job.interrupt.check();
            const double cost = solve([&](int j) { return job.gaps(j, s); }, nobody);
            side.costs[s] += cost;
            const std::span<const int> active = solver_.active();
            for (std::size_t a = 0; a < active.size() && !side.amounts.empty(); ++a)
                side.amounts(active[a], s) += solver_.amounts()[a];
            if (!slopes.empty() && job.differenceStep)
                addDifferences(job, *job.differenceStep, s, cost, slopes);
            else if (!slopes.empty())
                for (std::size_t a = 0; a < active.size(); ++a)
                    slopes(active[a], s) -= sign_ * solver_.slopes()[a];
        }
    }

    double costOfJoining(std::span<const double> gaps, int consumer) override
    {
        if (!jumps_)
            return 0;
        const auto gapOf = [gaps](int j) { return gaps[j]; };
        const double without = solve(gapOf, nobody);
        // A gap of zero that the others' actions do not widen asks for no action.
        return solver_.coverage(consumer) >= 0 ? 0 : solve(gapOf, consumer) - without;
    }

private:
    static constexpr int nobody = -1;

    [[nodiscard]] std::span<const int> members() const { return {members_.data(), memberCount_}; }

    /// The paper's Step 1.3 (a) to (d): the index set and its gaps. `joining` takes part whatever its gap.
    template <typename GapOf>
    double solve(GapOf gapOf, int joining)
    {
        std::size_t count = 0;
        for (int j = 0; j < std::ssize(ownGaps_); ++j) {
            const double gap = ownGaps_[j] = sign_ * gapOf(j);
            members_[count] = j;
            // Written without a branch, which would be mispredicted half the time.
            count += static_cast<std::size_t>(gap > 0) | static_cast<std::size_t>(j == joining);
        }
        memberCount_ = count;
        return solver_.solve(members(), ownGaps_);
    }

    /// Step 1.3 (e), once for each consumer rather than for each route to it.
    void addDifferences(const Job& job, double step, int draw, double cost, Table& slopes)
    {
        for (const int j : members()) {
            job.interrupt.check();
            ownGaps_[j] = sign_ * (job.gaps(j, draw) - step);
            slopes(j, draw) += (solver_.solve(members(), ownGaps_) - cost) / step;
            ownGaps_[j] = sign_ * job.gaps(j, draw);
        }
    }

    LcpSolver solver_;
    double sign_;
    bool jumps_;
    std::vector<double> ownGaps_;
    std::vector<int> members_;
    std::size_t memberCount_ = 0;
};

class CoupledSide final : public CorrectionSide {
public:
    CoupledSide(Side side, const Table& matrix, std::vector<double> penalties)
        : data_(matrix, std::move(penalties)), sign_(static_cast<int>(side)),
          jumps_(std::ranges::any_of(matrix.values(), [](double entry) { return entry < 0; }))
    {
    }

    [[nodiscard]] bool isSeparable() const override { return false; }
    [[nodiscard]] bool jumps() const override { return jumps_; }
    /// The sweeps, and then the elimination.
    [[nodiscard]] double workPerDraw() const override
    {
        return 5.0 * data_.size + std::pow(data_.size, 3) / 1000;
    }
    [[nodiscard]] std::unique_ptr<SideSolver> makeSolver() const override
    {
        return std::make_unique<CoupledSolver>(data_, sign_, jumps_);
    }

private:
    LcpData data_;
    double sign_;
    bool jumps_;
};

} // namespace

std::unique_ptr<const CorrectionSide> coupledSide(Side side, const Table& matrix,
                                                  std::vector<double> penalties)
{
    return std::make_unique<CoupledSide>(side, matrix, std::move(penalties));
}

} // namespace stochtrans
