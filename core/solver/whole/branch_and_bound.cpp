#include "core/solver/whole/branch_and_bound.h"

#include "core/solver/flow/flow_solver.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <optional>
#include <utility>

namespace stochtrans {
namespace {

/// The branches that have not been ruled out.
class Frontier {
public:
    explicit Frontier(const Network& network) : network_(network) {}

    [[nodiscard]] double openBound() const { return open_.empty() ? unlimited : open_.begin()->first; }
    [[nodiscard]] double bound() const { return std::min(closedBound_, openBound()); }
    [[nodiscard]] Branch takeBest() { return std::move(open_.extract(open_.begin()).mapped()); }
    /// Gives up a branch whose plans cost at least this.
    void close(double bound) { closedBound_ = std::min(closedBound_, bound); }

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
            close(relaxed.lowerBound);
            return;
        }
        branch.push_back({.supplier = chosen->supplier, .consumer = chosen->consumer, .most = chosen->most});
        open_.emplace(relaxed.lowerBound, branch);
        branch.back() = {chosen->supplier, chosen->consumer, chosen->least};
        open_.emplace(relaxed.lowerBound, std::move(branch));
    }

private:
    const Network& network_;
    std::multimap<double, Branch> open_; ///< By the bound of the parent.
    double closedBound_ = unlimited;
};

} // namespace

FlowSolution relax(Network whole, std::span<const DeliveryCost> costs, const Branch& branch,
                   const Interrupt& interrupt, const FlowOptions& options)
{
    for (const auto& [i, j, least, most] : branch) {
        whole.setMinimum(i, j, std::max(whole.minimum(i, j), least));
        whole.setCapacity(i, j, std::min(whole.capacity(i, j), most));
    }
    return solveBySimplex(whole, costs, interrupt, options);
}

void branchAndBound(Incumbent& incumbent, const FlowSolution& root, int mostRelaxations,
                    const std::function<FlowSolution(const Branch&)>& relaxation)
{
    Frontier frontier(incumbent.network());
    // The optimum lies in one of the branches, unless it is the incumbent.
    const auto raiseBound = [&] { incumbent.raiseBound(std::min(frontier.bound(), incumbent.best().cost)); };
    frontier.split({}, root);
    for (int solved = 0; solved < mostRelaxations && incumbent.wants(frontier.openBound()); ++solved) {
        incumbent.interrupt().check();
        const double parentBound = frontier.openBound();
        const Branch branch = frontier.takeBest();
        try {
            const FlowSolution relaxed = relaxation(branch);
            const double costBefore = incumbent.best().cost;
            if (relaxed.lowerBound < costBefore)
                incumbent.offer(relaxed.plan);
            frontier.split(branch, relaxed);
            if (incumbent.best().cost < costBefore) {
                raiseBound();
                incumbent.report();
            }
        } catch (const NoPlan&) {
            continue;
        } catch (const NoPlanFound&) {
            frontier.close(parentBound);
        }
    }
    raiseBound();
}

} // namespace stochtrans
