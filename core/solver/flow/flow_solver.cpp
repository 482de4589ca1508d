#include "core/solver/flow/flow_solver.h"

#include "core/scenario/fields.h"
#include "core/solver/flow/branch_and_bound.h"
#include "core/solver/flow/dual_bound.h"
#include "core/solver/flow/feasibility.h"
#include "core/solver/flow/network_simplex.h"
#include "core/solver/flow/starting_plan.h"
#include "core/solver/flow/tidy_plan.h"

#include <algorithm>
#include <cmath>

namespace stochtrans {
namespace {

/// A round ends when a pass saves less than this share of what the round has saved: the next grid moves the
/// optimum by more than is left.
constexpr double roundPatience = 0.02;

/// Solves on finer and finer grids until the duality gap closes.
class RefiningSolver {
public:
    RefiningSolver(const Scenario& scenario, const Network& network, std::span<const DeliveryCost> costs,
                   const FlowOptions& options)
        : scenario_(scenario), network_(network), costs_(costs), options_(options),
          whole_(options.wholeUnits), breachPrice_(firstBreachPrice()), bound_(network, whole_),
          simplex_(makeSimplex())
    {
    }

    FlowSolution solve()
    {
        bool isLagging = false;
        double lastGap = unlimited;
        for (bool isFirst = true;; isFirst = false) {
            const Interrupt interrupt = isFirst ? Interrupt{} : options_.interrupt;
            const bool isFinest = std::ranges::all_of(simplex_.curves(), &CostCurve::isFinest);
            simplex_.optimise(isFinest || isLagging || options_.exactPrices ? 0 : roundPatience, interrupt);
            restoreFeasibility(interrupt);
            readSolution();
            // Each grid should quarter the gap. A plan that falls behind must catch up before the steps are
            // too short.
            isLagging = solution_.relativeGap() > 0.6 * lastGap;
            lastGap = solution_.relativeGap();
            const bool isDone = isFinest || (!whole_ && solution_.relativeGap() <= options_.gap);
            if (isDone)
                tidy();
            if ((options_.onRound && !options_.onRound(solution_)) || isDone)
                return std::move(solution_);
            // Once the routes have settled, a round is cheap beside pricing its plan, and can skip a grid.
            simplex_.refine(!isLagging && lastGap < 1e-3 ? 2 : 1);
        }
    }

private:
    [[nodiscard]] double firstBreachPrice() const
    {
        double steepest = network_.largestCost;
        for (const DeliveryCost& cost : costs_)
            steepest =
                std::max({steepest, std::abs(cost.penalties.shortage), std::abs(cost.penalties.surplus)});
        return steepest > 0 ? 8 * steepest * network_.yieldSpread : 1;
    }

    NetworkSimplex makeSimplex()
    {
        std::vector<CostCurve> curves;
        for (const DeliveryCost& cost : costs_)
            curves.emplace_back(cost, whole_);
        solution_.plan = startingPlan(network_, curves, options_.start, whole_);
        return {network_, std::move(curves), breachPrice_, solution_.plan};
    }

    /// A breach that remains at the optimum means that there is no plan, or that its price is too low.
    void restoreFeasibility(const Interrupt& interrupt)
    {
        constexpr int mostRaises = 12;
        for (int raises = 0; !simplex_.isFeasible(); ++raises) {
            if (raises == 1) {
                simplex_.writePlan(solution_.plan);
                requireFeasible(scenario_, network_, simplex_.curves(), solution_.plan);
            }
            if (raises == mostRaises)
                throw InputError(
                    "No plan was found: the yields and quantities span too many orders of magnitude.");
            if (raises > 0)
                simplex_.setBreachPrice(breachPrice_ *= 32);
            simplex_.optimise(0, interrupt);
        }
    }

    void priceSolution()
    {
        const FirstStage first = firstStage(scenario_, solution_.plan);
        const std::vector<double> delivered = deliveries(scenario_, solution_.plan);
        double second = 0;
        double size = std::abs(first.freight) + std::abs(first.holding);
        for (std::size_t j = 0; j < costs_.size(); ++j) {
            const double cost = costs_[j](delivered[j]);
            second += cost;
            size += std::abs(cost) + 1e-3 * costs_[j].penalties.kink() * delivered[j];
        }
        solution_.cost = first.mean() + second;
        solution_.scale = std::max(std::abs(solution_.cost), 1e-3 * size);
        solution_.lowerBound = std::min(solution_.lowerBound, solution_.cost);
    }

    void readSolution()
    {
        simplex_.writePlan(solution_.plan);
        Prices& prices = solution_.prices = {};
        double fractionsKept = 0;
        for (int i = 0; i < network_.supplierCount(); ++i) {
            const Supplier& supplier = network_.suppliers[i];
            // The bound needs prices at which keeping stock is no gain.
            prices.suppliers.push_back(
                std::max(simplex_.supplierPrice(i), supplier.shipAll ? -unlimited : -supplier.holdingCost));
            fractionsKept += supplier.holdingCost * (scenario_.suppliers[i].stock - supplier.stock);
        }
        for (int j = 0; j < network_.consumerCount(); ++j)
            prices.consumers.push_back(simplex_.consumerPrice(j));
        solution_.lowerBound =
            std::max(solution_.lowerBound, bound_(simplex_.curves(), prices) + fractionsKept);
        priceSolution();
    }

    void tidy()
    {
        if (whole_)
            return;
        tidyPlan(scenario_, costs_, options_.gap * solution_.scale - (solution_.cost - solution_.lowerBound),
                 solution_.plan);
        priceSolution();
    }

    const Scenario& scenario_;
    const Network& network_;
    std::span<const DeliveryCost> costs_;
    const FlowOptions& options_;
    bool whole_;
    double breachPrice_;
    FlowSolution solution_;
    DualBound bound_;
    NetworkSimplex simplex_;
};

} // namespace

FlowSolution solveFlow(const Scenario& scenario, std::span<const DeliveryCost> costs,
                       const FlowOptions& options)
{
    if (options.wholeUnits && !fields::yield.isDefault(scenario))
        return solveWholeWithYields(scenario, costs, options);
    const Network network(scenario, options.wholeUnits);
    return RefiningSolver(scenario, network, costs, options).solve();
}

Plan nearestPlan(const Scenario& scenario, std::vector<DeliveryCost> costs, const Plan& plan,
                 FlowOptions options)
{
    const std::vector<double> wanted = deliveries(scenario, plan);
    for (std::size_t j = 0; j < wanted.size(); ++j) {
        const double steep = 10 * (costs[j].penalties.shortage + std::abs(costs[j].penalties.surplus));
        if (wanted[j] > 0)
            costs[j] = {certainDemand(wanted[j]), {steep, steep}, costs[j].floor};
    }
    options.start = &plan;
    return solveFlow(scenario, costs, options).plan;
}

Plan rerouted(const Scenario& scenario, const Plan& plan, const Interrupt& interrupt)
{
    std::vector<DeliveryCost> pinned;
    for (const double delivered : deliveries(scenario, plan))
        pinned.push_back({certainDemand(delivered), {}, delivered, delivered});
    try {
        return solveFlow(scenario, pinned, {.start = &plan, .interrupt = interrupt}).plan;
    } catch (const InputError&) {
        return plan; // Round-off made the pinned deliveries look out of reach; the plan itself is feasible.
    }
}

} // namespace stochtrans
