#include "core/solver/products/limit_pricing.h"

#include "core/solver/flow/flow_solver.h"
#include "core/solver/solve_flow.h"
#include "core/support/parallel.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace stochtrans {
namespace {

/// The products are solved to this share of the gap that is left, so that their own gaps vanish in it.
constexpr double ownShareOfGap = 0.01;
constexpr double roughestOwnGap = 1e-4;
/// A consumer's pieces are split while they misprice it by more than this share of its part of the gap.
constexpr double mispricedShare = 0.05;
constexpr double overflowRaise = 32;

/// A limit is valued by itself while the rows of the program, times the limits that bind, are at most this
/// many.
constexpr double mostValuingWork = 2e5;
/// It is widened by this share: well clear of Clp's tolerance, and short of the next kink.
constexpr double valuingTrace = 1e-5;
constexpr int mostValuingRounds = 10;

std::vector<FlowSolution> solveAtPrices(const SharedFlows& flows, std::span<const double> prices,
                                        std::span<const Plan> starts, double gap, const Interrupt& interrupt)
{
    std::vector<FlowSolution> solutions(starts.size());
    forEachIndex(0, flows.size(), [&](int product) {
        const ProductFlow& own = flows.products[product];
        solutions[product] = solveFlow(flows.priced(product, prices), own.costs(), interrupt,
                                       {.wholeUnits = own.isWhole, .gap = gap, .start = &starts[product]});
    });
    return solutions;
}

} // namespace

LimitPricing::LimitPricing(const SharedFlows& flows, std::span<const Plan> plans, double overflowPrice,
                           double gap)
    : LimitPricing(flows,
                   solveAtPrices(flows, std::vector<double>(flows.rooms.size()), plans, roughestOwnGap, {}),
                   overflowPrice, gap)
{
}

LimitPricing::LimitPricing(const SharedFlows& flows, const std::vector<FlowSolution>& alone,
                           double overflowPrice, double gap)
    : flows_(flows), program_(flows, alone, overflowPrice), overflowPrice_(overflowPrice), gap_(gap)
{
    for (const FlowSolution& own : alone) {
        plans_.push_back(own.plan);
        bound_ += own.lowerBound;
    }
}

void LimitPricing::round(const Interrupt& interrupt)
{
    if (!program_.solve(interrupt))
        throw NoPlanFound("No plan was found within the limits: sizes, quantities and costs span too many "
                          "orders of magnitude.");
    plans_ = program_.plans();
    overflows_ = flows_.loads(plans_);
    for (int limit = 0; limit < std::ssize(overflows_); ++limit)
        overflows_[limit] = flows_.excess(limit, overflows_[limit]);
    cost_ = flows_.relaxedCost(plans_) + overflowPrice_ * std::reduce(overflows_.begin(), overflows_.end());

    const std::vector<double> prices = program_.limitPrices();
    const double ownGap =
        std::clamp(ownShareOfGap * relativeGap(), ownShareOfGap * gap_, std::max(gap_, roughestOwnGap));
    const std::vector<FlowSolution> solutions = solveAtPrices(flows_, prices, plans_, ownGap, interrupt);
    double bound = -std::transform_reduce(prices.begin(), prices.end(), flows_.rooms.begin(), 0.0);
    double size = 0;
    for (const FlowSolution& own : solutions) {
        bound += own.lowerBound;
        size += own.scale;
    }
    bound_ = std::max(bound_, bound);
    scale_ = std::max(std::abs(cost_), 1e-3 * size);
    if (relativeGap() <= gap_)
        return;
    isRefined_ = program_.refine(negligibleError());
    for (int product = 0; product < flows_.size(); ++product)
        isRefined_ = program_.admit(product, solutions[product].plan) || isRefined_;
    isRefined_ = isRefined_ || program_.refine(0);
}

double LimitPricing::negligibleError() const
{
    const double consumers = flows_.size() * flows_.products.front().network().consumerCount();
    return mispricedShare * gap_ * scale_ / consumers;
}

void LimitPricing::raiseOverflowPrice()
{
    program_.setOverflowPrice(overflowPrice_ *= overflowRaise);
}

bool LimitPricing::keepsLimits() const
{
    return std::ranges::all_of(overflows_, [](double overflow) { return overflow == 0; });
}

// At a kink many prices fit, and the program's may be that of one unit less. A trace more room picks the
// other.
std::vector<double> LimitPricing::limitValues(const Interrupt& interrupt)
{
    std::vector<double> values = program_.limitPrices();
    const auto binding = std::ranges::count_if(values, [](double value) { return value > 0; });
    if (static_cast<double>(binding) * program_.rowCount() > mostValuingWork)
        return values;
    const double largest = std::ranges::max(flows_.loads(plans_));
    for (int limit = 0; limit < std::ssize(values); ++limit) {
        if (values[limit] == 0)
            continue;
        const double room = flows_.rooms[limit];
        program_.setRoom(limit, room + valuingTrace * (room > 0 ? room : largest > 0 ? largest : 1));
        for (int round = 0; round < mostValuingRounds && program_.solve(interrupt); ++round) {
            values[limit] = program_.limitPrices()[limit];
            if (!program_.refine(valuingTrace * negligibleError()))
                break;
        }
        program_.setRoom(limit, room);
    }
    return values;
}

} // namespace stochtrans
