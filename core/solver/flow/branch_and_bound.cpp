#include "core/solver/flow/branch_and_bound.h"

#include "core/solver/flow/tidy_plan.h"
#include "core/support/text.h"
#include "core/validation/findings.h"

#include <algorithm>
#include <cmath>
#include <functional>
#include <map>
#include <optional>
#include <utility>
#include <vector>

namespace stochtrans {
namespace {

struct RouteRange {
    int supplier = 0;
    int consumer = 0;
    double least = 0;
    double most = unlimited;
};

using Branch = std::vector<RouteRange>;

class BranchAndBound {
public:
    BranchAndBound(const Network& network, std::span<const DeliveryCost> costs, const Interrupt& interrupt,
                   const FlowOptions& options)
        : network_(network), costs_(costs), interrupt_(interrupt), options_(options)
    {
    }

    FlowSolution solve()
    {
        const FlowSolution root = relax({}, costs_, options_.start);
        best_ = root;
        best_.cost = unlimited;
        roundWithRaisedFloors(root.plan);
        split({}, root);

        const double work = 100 + (20.0 + network_.supplierCount()) * network_.consumerCount();
        const double budget = options_.mostBranches * std::min(1.0, 300 / work);
        for (int solved = 1; solved < budget && isPromising() && !interrupt_.due(); ++solved)
            explore(open_.extract(open_.begin()).mapped(), root.plan);
        if (best_.cost == unlimited)
            refuse(root.plan);

        best_.lowerBound =
            std::min(best_.cost, std::min(closedBound_, open_.empty() ? unlimited : open_.begin()->first));
        if (options_.onRound)
            options_.onRound(best_);
        interrupt_.check();
        return std::move(best_);
    }

private:
    [[nodiscard]] bool isPromising() const
    {
        return !open_.empty() && open_.begin()->first < best_.cost - options_.gap * best_.scale;
    }

    /// The fractional optimum within a branch. What a route must carry is sent in advance, which leaves less
    /// stock and less demand.
    [[nodiscard]] FlowSolution relax(const Branch& branch, std::span<const DeliveryCost> costs,
                                     const Plan* start) const
    {
        Network rest = network_;
        Plan sent(rest.supplierCount(), rest.consumerCount());
        for (const auto& [i, j, least, most] : branch) {
            const double more = std::max(0.0, least - sent(i, j));
            rest.setCapacity(i, j, std::min(rest.capacity(i, j), most - sent(i, j)) - more);
            rest.setStock(i, rest.supplier(i).stock - more);
            sent(i, j) += more;
        }

        std::vector<DeliveryCost> restCosts(costs.begin(), costs.end());
        const std::vector<double> arrived = rest.deliveries(sent);
        for (std::size_t j = 0; j < arrived.size(); ++j)
            if (arrived[j] > 0)
                restCosts[j] = {shiftedDistribution(costs[j].demand, -arrived[j]), costs[j].penalties,
                                std::max(0.0, costs[j].floor * (1 - 1e-13) - arrived[j]),
                                costs[j].ceiling - arrived[j]};

        FlowSolution solution = solveFlow(rest, restCosts, {}, {.gap = options_.gap / 2, .start = start});
        const double gap = solution.cost - solution.lowerBound;
        std::ranges::transform(solution.plan.values(), sent.values(), solution.plan.values().begin(),
                               std::plus());
        solution.cost = planCost(network_, costs, solution.plan);
        solution.lowerBound = solution.cost - gap;
        return solution;
    }

    /// Rounds the plan, and keeps it if it is the best so far. Returns how far each delivery is below its
    /// floor.
    std::vector<double> offer(Plan plan)
    {
        roundPlan(network_, costs_, plan);
        std::vector<double> shortfalls = network_.deliveries(plan);
        bool isFeasible = true;
        for (std::size_t j = 0; j < shortfalls.size(); ++j) {
            isFeasible = isFeasible && shortfalls[j] <= costs_[j].ceiling * (1 + 1e-11);
            shortfalls[j] =
                shortfalls[j] < costs_[j].floor * (1 - 1e-11) ? costs_[j].floor - shortfalls[j] : 0;
            isFeasible = isFeasible && shortfalls[j] == 0;
        }
        if (const double cost = planCost(network_, costs_, plan); isFeasible && cost < best_.cost) {
            best_.plan = std::move(plan);
            best_.cost = cost;
        }
        return shortfalls;
    }

    /// Where rounding misses a floor, a large network needs a quicker remedy than branching.
    void roundWithRaisedFloors(Plan plan)
    {
        constexpr int attempts = 8;
        std::vector<DeliveryCost> raised(costs_.begin(), costs_.end());
        for (int attempt = 1; attempt <= attempts; ++attempt) {
            const std::vector<double> shortfalls = offer(plan);
            if (best_.cost != unlimited)
                return;
            for (std::size_t j = 0; j < raised.size(); ++j)
                raised[j].floor = std::min(raised[j].ceiling, raised[j].floor + attempt * shortfalls[j]);
            try {
                plan = relax({}, raised, &plan).plan;
            } catch (const InputError&) {
                return;
            }
        }
    }

    void explore(const Branch& branch, const Plan& start)
    {
        try {
            const FlowSolution relaxed = relax(branch, costs_, &start);
            if (relaxed.lowerBound < best_.cost)
                offer(relaxed.plan);
            split(branch, relaxed);
        } catch (const InputError&) {
            return; // The branch holds no plan.
        }
    }

    /// On the route whose rounding moves a delivery most.
    void split(Branch branch, const FlowSolution& relaxed)
    {
        std::optional<RouteRange> chosen;
        double largest = 0;
        for (int i = 0; i < relaxed.plan.rows(); ++i)
            for (int j = 0; j < relaxed.plan.columns(); ++j) {
                const double flow = relaxed.plan(i, j);
                const double fraction = std::abs(flow - std::round(flow));
                if (fraction > 1e-9 && fraction * network_.yield(i, j) > largest) {
                    largest = fraction * network_.yield(i, j);
                    chosen = {i, j, std::ceil(flow), std::floor(flow)};
                }
            }
        if (!chosen) {
            closedBound_ = std::min(closedBound_, relaxed.lowerBound);
            return;
        }
        branch.push_back({.supplier = chosen->supplier, .consumer = chosen->consumer, .most = chosen->most});
        open_.emplace(relaxed.lowerBound, branch);
        branch.back() = {chosen->supplier, chosen->consumer, chosen->least};
        open_.emplace(relaxed.lowerBound, std::move(branch));
    }

    [[noreturn]] void refuse(const Plan& relaxed)
    {
        const std::vector<double> shortfalls = offer(relaxed);
        Findings findings(network_.names());
        for (int j = 0; j < network_.consumerCount(); ++j)
            if (shortfalls[j] > 0)
                findings.error(
                    {Section::Consumers, "service_level", j},
                    "no plan in whole units was found that meets its service level; the nearest is " +
                        brief(shortfalls[j]) + " short");
        throw InputError(findings.problems());
    }

    const Network& network_;
    std::span<const DeliveryCost> costs_;
    const Interrupt& interrupt_;
    const FlowOptions& options_;
    FlowSolution best_;
    std::multimap<double, Branch> open_; ///< By the bound of the parent.
    double closedBound_ = unlimited;     ///< The least bound of the branches whose optimum was whole.
};

} // namespace

FlowSolution solveWholeWithYields(const Network& network, std::span<const DeliveryCost> costs,
                                  const Interrupt& interrupt, const FlowOptions& options)
{
    return BranchAndBound(network, costs, interrupt, options).solve();
}

} // namespace stochtrans
