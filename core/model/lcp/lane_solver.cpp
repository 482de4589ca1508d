#include "core/model/lcp/lane_solver.h"

#include "core/model/lcp/pivoting.h"

#include <numeric>

namespace stochtrans {
namespace {

/// With fewer members than this, a working set has too few sweeps to spend.
constexpr std::size_t workingSetMembers = 100;
/// A draw with no more members than this is so quick that reading the clock would show.
constexpr std::size_t quickMembers = 16;

} // namespace

LaneSet LaneSolver::solve(const LaneDraws& draws, const Interrupt& interrupt)
{
    const LaneSet unsettled = sweeps_.solve(draws, interrupt);
    pivotLanes(draws, unsettled, true, interrupt);
    return unsettled;
}

void LaneSolver::solveExactly(const LaneDraws& draws, const Interrupt& interrupt)
{
    pivotLanes(draws, LaneSet().set(), false, interrupt);
}

void LaneSolver::takeDifferences(const LaneDraws& draws, double step, const Interrupt& interrupt)
{
    for (int lane = 0; lane < laneCount; ++lane) {
        SingleDraw& draw = select(draws, lane, true);
        const double cost = pivot(draw, interrupt);
        for (const int j : draw.members) {
            draw.gaps[j] += step;
            draws.slopes[j][lane] = (pivot(draw, interrupt) - cost) / step;
            draw.gaps[j] = draws.gaps[j][lane];
        }
    }
}

SingleDraw& LaneSolver::select(const LaneDraws& draws, int lane, bool hasGuess)
{
    SingleDraw& draw = single_ ? *single_ : single_.emplace(problem_.size());
    draw.hasGuess = hasGuess;
    draw.members.resize(problem_.size());
    std::size_t count = 0;
    for (int j = 0; j < problem_.size(); ++j) {
        draw.gaps[j] = draws.gaps[j][lane];
        draw.amounts[j] = draws.amounts[j][lane];
        // Written without a branch, which would be mispredicted half the time.
        draw.members[count] = j;
        count += static_cast<std::size_t>(draw.gaps[j] > 0);
    }
    draw.members.resize(count);
    return draw;
}

bool LaneSolver::solveOnWorkingSet(SingleDraw& draw, const Interrupt& interrupt)
{
    if (!problem_.dense || draw.members.size() < workingSetMembers)
        return false;
    interrupt.check();
    return (workingSet_ ? *workingSet_ : workingSet_.emplace(*problem_.dense)).solve(draw);
}

double LaneSolver::pivot(SingleDraw& draw, const Interrupt& interrupt)
{
    if (draw.members.size() > quickMembers)
        interrupt.check();
    if (problem_.dense)
        (denseSolver_ ? *denseSolver_ : denseSolver_.emplace(*problem_.dense)).solve(draw);
    else
        solveByPivoting(problem_.rows.matrix(), problem_.costs, draw, interrupt);
    return std::inner_product(draw.amounts.begin(), draw.amounts.end(), problem_.costs.begin(), 0.0);
}

void LaneSolver::pivotLanes(const LaneDraws& draws, LaneSet lanes, bool hasGuess, const Interrupt& interrupt)
{
    for (int lane = 0; lanes.any() && lane < laneCount; ++lane) {
        if (!lanes[lane])
            continue;
        SingleDraw& draw = select(draws, lane, hasGuess);
        if (!hasGuess || !solveOnWorkingSet(draw, interrupt))
            pivot(draw, interrupt);
        for (int j = 0; j < problem_.size(); ++j)
            draws.amounts[j][lane] = draw.amounts[j];
        for (std::size_t j = 0; j < draws.slopes.size(); ++j)
            draws.slopes[j][lane] = draw.slopes[j];
    }
}

} // namespace stochtrans
