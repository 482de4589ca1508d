#include "core/model/correction_side.h"

#include "core/support/vectorized.h"

#include <algorithm>

namespace stochtrans {
namespace {

/// A network this small is one that people check by hand, so its costs are exact to round-off.
constexpr int exactSize = 8;
/// A draw takes about this many sweeps, for its amounts and its slopes together.
constexpr double usualSweeps = 20;
/// In the units of SweepMatrix::work().
constexpr double demandDrawWork = 20;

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

template <typename Figure>
void addEach(std::span<double> sums, std::span<const double> gaps, Figure figureOf)
{
#pragma omp simd
    for (std::size_t s = 0; s < gaps.size(); ++s)
        sums[s] += figureOf(gaps[s]);
}

/// Adds `weight` times the first lanes to as many figures.
void addLanes(std::span<double> sums, double weight, const PerLane<double>& lanes)
{
    if (sums.size() == laneCount)
        forLanes([&](int lane) { sums[lane] += weight * lanes[lane]; });
    else
        for (std::size_t lane = 0; lane < sums.size(); ++lane)
            sums[lane] += weight * lanes[lane];
}

} // namespace

CorrectionSide::CorrectionSide(Side side, SparseMatrix matrix, std::span<const double> penalties)
    : sign(static_cast<int>(side)), jumps(matrix.hasNegativeEntry())
{
    for (int j = 0; j < matrix.size(); ++j) {
        unitAmounts.push_back(1 / matrix.diagonal()[j]);
        unitCosts.push_back(penalties[j] * unitAmounts[j]);
    }
    if (matrix.isDiagonal())
        return;
    matrix.makeUnitDiagonal();
    for (Cluster& cluster : groupsOf(std::move(matrix))) {
        std::vector<double> costs(cluster.members.size());
        std::ranges::transform(cluster.members, costs.begin(), [this](int j) { return unitCosts[j]; });
        groups.emplace_back(std::move(cluster), std::move(costs));
    }
}

double CorrectionSide::workPerDraw() const
{
    double work = 0;
    for (const CoupledGroup& group : groups)
        work += usualSweeps * group.problem.rows.work() / laneCount;
    return work / demandDrawWork;
}

/// The draws of a batch that are in the lanes.
struct SideSolver::Columns {
    std::size_t first;
    std::size_t count;

    template <typename Row>
    [[nodiscard]] Row of(Row row) const
    {
        return row.subspan(first, count);
    }
};

SideSolver::SideSolver(const CorrectionSide& side) : side_(side)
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

void SideSolver::correctAlone(int consumer, const Job& job, SideCorrections& side, Table& slopes) const
{
    const std::span<const double> gaps = job.gaps.row(consumer).first(side.costs.size());
    const double sign = side_.sign;
    const double unitCost = side_.unitCosts[consumer];
    const auto ownGap = [sign](double gap) { return sign * gap > 0 ? sign * gap : 0; };
    addEach(side.costs, gaps, [=](double gap) { return unitCost * ownGap(gap); });
    if (!side.amounts.empty())
        addEach(side.amounts.row(consumer), gaps,
                [=, unit = side_.unitAmounts[consumer]](double gap) { return unit * ownGap(gap); });
    if (slopes.empty())
        return;
    if (const std::optional<double> step = job.differenceStep)
        addEach(slopes.row(consumer), gaps, [=](double gap) {
            return sign * gap > 0 ? unitCost * (ownGap(gap - *step) - ownGap(gap)) / *step : 0;
        });
    else
        addEach(slopes.row(consumer), gaps,
                [sign, slope = -sign * unitCost](double gap) { return sign * gap > 0 ? slope : 0; });
}

// The paper's Step 1.3 (a) to (d): who takes part, and with what gap.
STOCHTRANS_VECTORIZED void SideSolver::readGaps(const CoupledGroup& group, const Table& gaps, Columns columns)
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

STOCHTRANS_VECTORIZED void SideSolver::addJumps(const CoupledGroup& group, const JoiningEstimate& joining,
                                                const LaneDraws& draws, Columns columns, Table& jumps) const
{
    for (int k = 0; k < group.problem.size(); ++k)
        addLanes(columns.of(jumps.row(group.members[k])), -side_.sign, joining.at(k, draws));
}

STOCHTRANS_VECTORIZED void SideSolver::addResults(const CoupledGroup& group, Columns columns,
                                                  SideCorrections& side, Table& slopes) const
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

void SideSolver::correct(const Job& job, SideCorrections& side, SharedCorrections& shared)
{
    if (side_.isSeparable()) {
        for (int j = 0; j < job.gaps.rows(); ++j)
            correctAlone(j, job, side, shared.slopes);
        return;
    }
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

} // namespace stochtrans
