#include "core/solver/whole/whole_search.h"

#include "core/solver/flow/flow_solver.h"
#include "core/solver/whole/branch_and_bound.h"
#include "core/solver/whole/decomposition.h"
#include "core/support/text.h"
#include "core/validation/findings.h"

#include <algorithm>
#include <cassert>

namespace stochtrans {
namespace {

/// Where rounding misses a floor, a large network needs a quicker remedy than branching.
void roundWithRaisedFloors(Incumbent& incumbent, Plan plan, double gap)
{
    constexpr int attempts = 8;
    std::vector<DeliveryCost> raised(incumbent.costs().begin(), incumbent.costs().end());
    for (int attempt = 1; attempt <= attempts; ++attempt) {
        const std::vector<double> shortfalls = incumbent.offer(plan);
        if (incumbent.hasPlan())
            return;
        for (std::size_t j = 0; j < raised.size(); ++j)
            raised[j].floor += attempt * shortfalls[j];
        try {
            plan = solveBySimplex(incumbent.network(), raised, {}, {.gap = gap, .start = &plan}).plan;
        } catch (const InputError&) {
            return; // Only the raised floors are out of reach.
        }
    }
}

/// The relaxations that branch and bound may solve: all of the effort's on a network as small as the aircraft
/// example, and fewer in proportion to the work of one. On a large network it cannot finish a proof, so it is
/// left out if the gap is narrow already.
int branchBudget(const Incumbent& incumbent, const FlowOptions& options)
{
    constexpr double smallWork = 300;
    constexpr double largeWork = 1000;
    const Network& network = incumbent.network();
    const double work = 100 + (20.0 + network.supplierCount()) * network.consumerCount();
    if (work > largeWork && incumbent.isWithin(options.wideGap))
        return 0;
    return static_cast<int>(static_cast<int>(options.effort) * std::min(1.0, smallWork / work));
}

[[noreturn]] void refuse(Incumbent& incumbent, const Plan& relaxed)
{
    const std::vector<double> shortfalls = incumbent.offer(relaxed);
    Findings findings(incumbent.network().names());
    for (int j = 0; j < std::ssize(shortfalls); ++j)
        if (shortfalls[j] > 0)
            findings.error({Section::Consumers, "service_level", j},
                           "no plan in whole units was found that meets its service level; the nearest is " +
                               briefAmount(incumbent.network().inUnits(shortfalls[j])) + " short");
    if (findings.errorCount() == 0)
        throw NoPlanFound("No plan in whole units was found that keeps to every limit.");
    throw NoPlanFound(findings.problems());
}

} // namespace

FlowSolution solveWholeWithYields(const Network& whole, std::span<const DeliveryCost> costs,
                                  const Interrupt& interrupt, const FlowOptions& options)
{
    assert(std::ranges::all_of(costs, [](const DeliveryCost& cost) { return cost.ceiling == unlimited; }));
    // Half the gap is left for the search. A relaxation that is cut short still has a plan to round.
    const double gap = options.gap / 2;
    const FlowSolution root = solveBySimplex(
        whole, costs, {}, {.gap = gap, .start = options.start, .onRound = [&](const FlowSolution&) {
                               return !interrupt.due();
                           }});
    Incumbent incumbent(whole, costs, root, interrupt, options);
    roundWithRaisedFloors(incumbent, root.plan, gap);
    if (options.start != nullptr && whole.fits(*options.start))
        incumbent.offer(*options.start);

    if (incumbent.report() && options.effort != WholeEffort::Rounding && !incumbent.isWithin(options.wideGap))
        decompose(incumbent, root.prices.suppliers,
                  options.effort == WholeEffort::Thorough ? options.wideGap : unlimited);
    branchAndBound(incumbent, root, branchBudget(incumbent, options), [&](const Branch& branch) {
        return relax(whole, costs, branch, interrupt, {.gap = gap, .start = &root.plan});
    });
    if (!incumbent.hasPlan())
        refuse(incumbent, root.plan);
    incumbent.report();
    return incumbent.best();
}

} // namespace stochtrans
