#include "core/model/correction_side.h"
#include "core/model/lcp/joining_estimate.h"
#include "core/model/lcp/lane_solver.h"
#include "core/support/vectorized.h"

#include <algorithm>
#include <deque>

namespace stochtrans {
namespace {

/// A network this small is one that people check by hand, so its costs are exact to round-off.
constexpr int exactSize = 8;
/// A draw takes about this many sweeps, for its amounts and its slopes together.
constexpr double usualSweeps = 20;
/// In the units of SweepMatrix::work().
constexpr double demandDrawWork = 20;

/// Consumers that correct their gaps together, and independently of all others.
struct CoupledGroup {
    CoupledGroup(Cluster cluster, std::vector<double> costs)
        : members(std::move(cluster.members)), problem(std::move(cluster.matrix), std::move(costs))
    {
        if (problem.rows.matrix().hasNegativeEntry())
            joining.emplace(problem);
    }
    CoupledGroup(const CoupledGroup&) = delete;

    std::vector<int> members;
    LaneProblem problem;
    std::optional<JoiningEstimate> joining;
};

/// The clusters of a matrix, with all that have no link as one.
std::vector<Cluster> groupsOf(SparseMatrix matrix)
{
    std::vector<Cluster> clusters = clustersOf(std::move(matrix));
    std::vector<int> alone;
    for (const Cluster& cluster : clusters)
        if (cluster.members.size() == 1)
            alone.push_back(cluster.members.front());
    std::erase_if(clusters, [](const Cluster& cluster) { return cluster.members.size() == 1; });
    if (!alone.empty())
        clusters.push_back({alone, SparseMatrix(static_cast<int>(alone.size()), {})});
    return clusters;
}

class CoupledSide final : public CorrectionSide {
public:
    CoupledSide(Side side, SparseMatrix matrix, std::span<const double> penalties)
        : sign(static_cast<int>(side)), unitAmounts(matrix.size()), jumps_(matrix.hasNegativeEntry())
    {
        std::ranges::transform(matrix.diagonal(), unitAmounts.begin(),
                               [](double entry) { return 1 / entry; });
        matrix.makeUnitDiagonal();
        for (Cluster& cluster : groupsOf(std::move(matrix))) {
            std::vector<double> costs(cluster.members.size());
            std::ranges::transform(cluster.members, costs.begin(),
                                   [&](int j) { return penalties[j] * unitAmounts[j]; });
            groups.emplace_back(std::move(cluster), std::move(costs));
        }
    }

    [[nodiscard]] bool isSeparable() const override { return false; }
    [[nodiscard]] bool jumps() const override { return jumps_; }
    [[nodiscard]] double workPerDraw() const override
    {
        double work = 0;
        for (const CoupledGroup& group : groups)
            work += usualSweeps * group.problem.rows.work() / laneCount;
        return work / demandDrawWork;
    }
    [[nodiscard]] std::unique_ptr<SideSolver> makeSolver() const override;

    double sign;
    std::vector<double> unitAmounts; ///< The action that closes one unit of a consumer's own gap.
    std::deque<CoupledGroup> groups;

private:
    bool jumps_;
};

/// Adds `weight` times the first lanes to as many figures.
void addLanes(std::span<double> sums, double weight, const PerLane<double>& lanes)
{
    if (sums.size() == laneCount)
        forLanes([&](int lane) { sums[lane] += weight * lanes[lane]; });
    else
        for (std::size_t lane = 0; lane < sums.size(); ++lane)
            sums[lane] += weight * lanes[lane];
}

class CoupledSolver final : public SideSolver {
public:
    explicit CoupledSolver(const CoupledSide& side) : side_(side)
    {
        std::size_t largest = 0;
        solvers_.reserve(side.groups.size());
        for (const CoupledGroup& group : side.groups) {
            solvers_.emplace_back(group.problem);
            largest = std::max(largest, group.members.size());
        }
        gaps_.resize(largest);
        amounts_.resize(largest);
        slopes_.resize(largest);
    }

    void correct(const Job& job, SideCorrections& side, SharedCorrections& shared) override
    {
        for (std::size_t k = 0; k < solvers_.size(); ++k) {
            const CoupledGroup& group = side_.groups[k];
            const std::size_t size = group.members.size();
            const LaneDraws draws{std::span(gaps_).first(size), std::span(amounts_).first(size),
                                  std::span(slopes_).first(shared.slopes.empty() ? 0 : size)};
            for (std::size_t first = 0; first < side.costs.size(); first += laneCount) {
                const Columns columns{first, std::min<std::size_t>(laneCount, side.costs.size() - first)};
                readGaps(group, job.gaps, columns);
                if (job.gaps.rows() <= exactSize && !job.isForSlopes)
                    solvers_[k].solveExactly(draws, job.interrupt);
                else
                    solvers_[k].solve(draws, job.interrupt);
                if (group.joining && !shared.jumps.empty())
                    addJumps(group, *group.joining, draws, columns, shared.jumps);
                if (job.differenceStep && !draws.slopes.empty())
                    solvers_[k].takeDifferences(draws, -side_.sign * *job.differenceStep, job.interrupt);
                addResults(group, columns, side, shared.slopes);
            }
        }
    }

private:
    /// The draws of a batch that are in the lanes.
    struct Columns {
        std::size_t first;
        std::size_t count;

        template <typename Row>
        [[nodiscard]] Row of(Row row) const
        {
            return row.subspan(first, count);
        }
    };

    /// The paper's Step 1.3 (a) to (d): who takes part, and with what gap.
    STOCHTRANS_VECTORIZED void readGaps(const CoupledGroup& group, const Table& gaps, Columns columns)
    {
        for (std::size_t k = 0; k < group.members.size(); ++k) {
            LaneRow own{};
            const std::span<const double> given = columns.of(gaps.row(group.members[k]));
            if (columns.count == laneCount)
                forLanes([&](int lane) { own[lane] = given[lane]; });
            else
                std::ranges::copy(given, own.begin());
            forLanes([&, sign = side_.sign](int lane) {
                const double gap = sign * own[lane];
                gaps_[k][lane] = gap > 0 ? gap : takesNoPart;
            });
        }
    }

    STOCHTRANS_VECTORIZED void addJumps(const CoupledGroup& group, const JoiningEstimate& joining,
                                        const LaneDraws& draws, Columns columns, Table& jumps) const
    {
        for (int k = 0; k < group.problem.size(); ++k)
            addLanes(columns.of(jumps.row(group.members[k])), -side_.sign, joining.at(k, draws));
    }

    STOCHTRANS_VECTORIZED void addResults(const CoupledGroup& group, Columns columns, SideCorrections& side,
                                          Table& slopes) const
    {
        LaneRow costs{};
        for (std::size_t k = 0; k < group.members.size(); ++k) {
            const int j = group.members[k];
            addLanes(costs, group.problem.costs[k], amounts_[k]);
            if (!side.amounts.empty())
                addLanes(columns.of(side.amounts.row(j)), side_.unitAmounts[j], amounts_[k]);
            if (!slopes.empty())
                addLanes(columns.of(slopes.row(j)), -side_.sign, slopes_[k]);
        }
        addLanes(columns.of(std::span(side.costs)), 1, costs);
    }

    const CoupledSide& side_;
    std::vector<LaneSolver> solvers_;
    std::vector<LaneRow> gaps_;
    std::vector<LaneRow> amounts_;
    std::vector<LaneRow> slopes_;
};

std::unique_ptr<SideSolver> CoupledSide::makeSolver() const
{
    return std::make_unique<CoupledSolver>(*this);
}

} // namespace

std::unique_ptr<const CorrectionSide> coupledSide(Side side, SparseMatrix matrix,
                                                  std::span<const double> penalties)
{
    return std::make_unique<CoupledSide>(side, std::move(matrix), penalties);
}

} // namespace stochtrans
