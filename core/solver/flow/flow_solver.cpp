#include "core/solver/flow/flow_solver.h"

#include "core/solver/flow/dual_bound.h"
#include "core/solver/flow/network_simplex.h"
#include "core/solver/flow/plain_flow.h"
#include "core/solver/flow/tidy_plan.h"
#include "core/support/text.h"
#include "core/validation/findings.h"

#include <fmt/format.h>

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

/// A plan within stocks and capacities: `hint` cut down to fit, or without one, each consumer in turn served
/// from its cheapest suppliers.
Plan startingPlan(const Network& network, std::span<const CostCurve> curves, const Plan* hint,
                  bool wholeUnits)
{
    Plan plan(network.supplierCount(), network.consumerCount());
    std::vector<double> left = network.stocks();
    // Returns what arrives.
    const auto send = [&](int i, int j, double wanted) {
        if (!(wanted > 0) || !network.isOpen(i, j))
            return 0.0;
        plan(i, j) = std::min({wholeUnits ? std::ceil(wanted) : wanted, left[i], network.capacity(i, j)});
        left[i] -= plan(i, j);
        return plan(i, j) * network.yield(i, j);
    };
    if (hint != nullptr && network.fits(*hint)) {
        for (int i = 0; i < plan.rows(); ++i)
            for (int j = 0; j < plan.columns(); ++j)
                send(i, j, (*hint)(i, j));
        return plan;
    }

    constexpr int mostSuppliers = 4;
    std::vector<double> offers(plan.rows());
    for (int j = 0; j < plan.columns(); ++j) {
        for (int i = 0; i < plan.rows(); ++i)
            offers[i] = left[i] > 0 && network.capacity(i, j) > 0 ? network.cost(i, j) / network.yield(i, j)
                                                                  : closedRoute;
        const DeliveryCost& cost = curves[j].cost();
        double received = 0;
        for (int asked = 0; asked < mostSuppliers; ++asked) {
            const auto i = static_cast<int>(std::ranges::min_element(offers) - offers.begin());
            const double wanted = cost.bestDelivery(offers[i], std::max(0.0, cost.demand->mean())) - received;
            if (offers[i] == closedRoute || wanted <= 1e-9 * received)
                break;
            received += send(i, j, wanted / network.yield(i, j));
            offers[i] = closedRoute;
        }
    }
    return plan;
}

/// Throws NoPlan unless some plan ships all that it must and meets every floor. The problems name each
/// supplier or consumer that is left wanting by the plan that comes nearest, and by how much.
void requireFeasible(const Network& network, std::span<const CostCurve> curves, const Plan& start)
{
    const Network free = network.withoutCosts();
    std::vector<CostCurve> limitsOnly;
    for (const CostCurve& curve : curves)
        limitsOnly.emplace_back(DeliveryCost{certainDemand(0), {}, curve.cost().floor, curve.cost().ceiling},
                                false);
    NetworkSimplex simplex(free, limitsOnly, 1, start);
    simplex.optimise(0, {});
    if (simplex.isFeasible())
        return;

    Findings findings(network.names());
    for (int i = 0; i < network.supplierCount(); ++i)
        if (const double stranded = simplex.stranded(i); stranded > 0)
            findings.error({Section::Suppliers, "stock", i},
                           fmt::format("no plan exists, as {} of its stock has nowhere to go",
                                       briefAmount(network.inUnits(stranded))));
    for (int j = 0; j < network.consumerCount(); ++j)
        if (const double breach = limitsOnly[j].cost().breach(simplex.delivered(j)); breach > 0) {
            const double needed = network.inUnits(j, limitsOnly[j].cost().floor);
            const double lacking = network.inUnits(breach);
            findings.error(
                {Section::Consumers, "service_level", j},
                fmt::format("no plan exists, as its service level needs {}, but stocks, routes and the other "
                            "service levels leave it {}, which is {} too little",
                            briefAmount(needed), briefAmount(needed - lacking), briefAmount(lacking)));
        }
    throw NoPlan(findings.problems());
}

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

} // namespace stochtrans
