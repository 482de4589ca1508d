#include "core/solver/flow/flow_solver.h"

#include "core/solver/flow/dual_bound.h"
#include "core/solver/flow/feasibility.h"
#include "core/solver/flow/network_simplex.h"
#include "core/solver/flow/plain_flow.h"
#include "core/solver/flow/starting_plan.h"
#include "core/solver/flow/tidy_plan.h"

#include <algorithm>
#include <cmath>

namespace stochtrans {
namespace {

/// A round ends when a pass saves less than this share of what the round has saved: the next grid moves the
/// optimum by more than is left.
constexpr double roundPatience = 0.02;
/// Where stock is scarce, catching up moves it between regions a few consumers at a time. From this size on
/// that can take thousands of passes, and is not worth it within this many times the gap that was asked for.
constexpr int slowCatchUpConsumers = 1000;
constexpr double wideGapFactor = 50;
/// The coarsest grids would carry a good start far away, only to bring it back. This many halvings leave
/// segments of about an eighth of the spread of demand.
constexpr int skippedGrids = 4;

/// Solves on finer and finer grids until the duality gap closes.
class RefiningSolver {
public:
    RefiningSolver(const Network& network, std::span<const DeliveryCost> costs, const Interrupt& interrupt,
                   const FlowOptions& options)
        : network_(network), costs_(costs), interrupt_(interrupt), options_(options),
          breachPrice_(firstBreachPrice()), bound_(network, options_.wholeUnits), simplex_(makeSimplex())
    {
    }

    FlowSolution solve()
    {
        bool isLagging = false;
        double lastGap = unlimited;
        for (bool isFirst = true;; isFirst = false) {
            const Interrupt interrupt = isFirst ? Interrupt{} : interrupt_;
            const bool isFinest = std::ranges::all_of(simplex_.curves(), &CostCurve::isFinest);
            simplex_.optimise(isFinest || isLagging || options_.exactPrices ? 0 : roundPatience, interrupt);
            restoreFeasibility(interrupt);
            readSolution();
            // Each grid should quarter the gap. A plan that falls behind must catch up before the steps are
            // too short.
            isLagging = solution_.relativeGap() > 0.6 * lastGap;
            lastGap = solution_.relativeGap();
            const bool endsWide = isLagging && sparesCatchingUp();
            const bool isDone =
                isFinest || (!options_.wholeUnits &&
                             solution_.relativeGap() <= (endsWide ? wideGapFactor : 1) * options_.gap);
            if (isDone)
                tidy();
            if ((options_.onRound && !options_.onRound(solution_)) || isDone)
                return std::move(solution_);
            // Once the routes have settled, a round is cheap beside pricing its plan, and can skip a grid.
            simplex_.refine(!isLagging && lastGap < 1e-3 ? 2 : 1);
        }
    }

private:
    [[nodiscard]] bool sparesCatchingUp() const
    {
        return options_.isApproximate && network_.consumerCount() >= slowCatchUpConsumers;
    }

    [[nodiscard]] double firstBreachPrice() const
    {
        const double steepest = std::max(network_.largestCost(), steepestPenalty(costs_));
        return steepest > 0 ? 8 * steepest * network_.yieldSpread() : 1;
    }

    NetworkSimplex makeSimplex()
    {
        std::vector<CostCurve> curves;
        for (const DeliveryCost& cost : costs_)
            curves.emplace_back(cost, options_.wholeUnits);
        if (sparesCatchingUp() && options_.start != nullptr)
            for (CostCurve& curve : curves)
                for (int k = 0; k < skippedGrids; ++k)
                    curve.refine();
        solution_.plan = startingPlan(network_, curves, options_.start, options_.wholeUnits);
        return {network_, std::move(curves), breachPrice_, solution_.plan};
    }

    /// A breach that remains at the optimum means that there is no plan, or that its price is too low.
    void restoreFeasibility(const Interrupt& interrupt)
    {
        constexpr int mostRaises = 12;
        for (int raises = 0; !simplex_.isFeasible(); ++raises) {
            if (raises == 1) {
                simplex_.writePlan(solution_.plan);
                requireFeasible(network_, simplex_.curves(), solution_.plan);
            }
            if (raises == mostRaises)
                throw NoPlanFound(
                    "No plan was found: the yields and quantities span too many orders of magnitude.");
            if (raises > 0)
                simplex_.setBreachPrice(breachPrice_ *= 32);
            simplex_.optimise(0, interrupt);
        }
    }

    void priceSolution()
    {
        const FirstStage first = network_.firstStage(solution_.plan);
        const std::vector<double> delivered = network_.deliveries(solution_.plan);
        double second = 0;
        double size = std::abs(first.freight) + std::abs(first.holding);
        for (std::size_t j = 0; j < costs_.size(); ++j) {
            const double cost = costs_[j](delivered[j]);
            second += cost;
            size += std::abs(cost) + 1e-3 * costs_[j].penalties.kink() * delivered[j];
        }
        solution_.cost = first.mean() + second;
        solution_.scale = std::max(std::abs(solution_.cost), 1e-3 * size);
    }

    void readSolution()
    {
        simplex_.writePlan(solution_.plan);
        Prices& prices = solution_.prices = {};
        for (int i = 0; i < network_.supplierCount(); ++i)
            prices.suppliers.push_back(
                std::max(simplex_.supplierPrice(i), network_.supplier(i).leastPrice()));
        for (int j = 0; j < network_.consumerCount(); ++j)
            prices.consumers.push_back(simplex_.consumerPrice(j));
        solution_.lowerBound = std::max(solution_.lowerBound, bound_(simplex_.curves(), prices));
        priceSolution();
    }

    void tidy()
    {
        if (options_.wholeUnits)
            return;
        tidyPlan(network_, costs_, options_.gap * solution_.scale - solution_.gap(), solution_.plan);
        priceSolution();
    }

    const Network& network_;
    std::span<const DeliveryCost> costs_;
    const Interrupt& interrupt_;
    const FlowOptions& options_;
    double breachPrice_;
    FlowSolution solution_;
    DualBound bound_;
    NetworkSimplex simplex_;
};

FlowSolution solveByRefining(const Network& plain, std::span<const DeliveryCost> costs,
                             const Interrupt& interrupt, const FlowOptions& options)
{
    return RefiningSolver(plain, costs, interrupt, options).solve();
}

} // namespace

FlowSolution solveInPlainForm(FlowMethod& method, const Network& network, std::span<const DeliveryCost> costs,
                              const Interrupt& interrupt, const FlowOptions& options)
{
    if (!options.wholeUnits && network.isPlain())
        return method(network, costs, interrupt, options);
    const PlainFlow plain(network, costs, options.wholeUnits);
    const Plan start = options.start != nullptr ? plain.reduced(*options.start) : Plan();
    FlowOptions own = options;
    own.start = options.start != nullptr ? &start : nullptr;
    if (options.onRound)
        own.onRound = [&](const FlowSolution& round) { return options.onRound(plain.restored(round)); };
    return plain.restored(method(plain.network(), plain.costs(), interrupt, own));
}

FlowSolution solveBySimplex(const Network& network, std::span<const DeliveryCost> costs,
                            const Interrupt& interrupt, const FlowOptions& options)
{
    return solveInPlainForm(solveByRefining, network, costs, interrupt, options);
}

Plan rerouted(const Network& network, const Plan& plan, const Interrupt& interrupt)
{
    std::vector<DeliveryCost> pinned;
    for (const double delivered : network.deliveries(plan))
        pinned.push_back({certainDemand(delivered), {}, delivered, delivered});
    try {
        return solveBySimplex(network, pinned, interrupt, {.start = &plan}).plan;
    } catch (const InputError&) {
        return plan; // Round-off made the pinned deliveries look out of reach; the plan itself is feasible.
    }
}

} // namespace stochtrans
