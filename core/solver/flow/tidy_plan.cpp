#include "core/solver/flow/tidy_plan.h"

#include <algorithm>
#include <cmath>
#include <compare>

namespace stochtrans {
namespace {

/// The effect of a change: first on how far deliveries lie outside their limits, then on the cost.
struct Effect {
    double breach = 0;
    double cost = 0;

    Effect operator+(const Effect& other) const { return {breach + other.breach, cost + other.cost}; }
    // NOLINTNEXTLINE(modernize-use-nullptr): Clang 14 sees a null pointer in the comparison that it writes.
    auto operator<=>(const Effect&) const = default;
};
constexpr Effect impossible{unlimited, unlimited};

/// Moves flow between the columns of one supplier. The column after the last consumer is kept stock.
class PlanEditor {
public:
    PlanEditor(const Network& network, std::span<const DeliveryCost> costs, Plan& plan)
        : network_(network), costs_(costs), plan_(plan), delivered_(network.deliveries(plan))
    {
    }

    [[nodiscard]] int keep() const { return plan_.columns(); }

    [[nodiscard]] Effect effect(int i, int column, double change) const
    {
        const Network::Source& supplier = network_.supplier(i);
        if (column == keep()) {
            const double kept = supplier.stock - shipped(plan_, i) + change;
            return kept < 0 ? impossible
                            : Effect{supplier.shipAll ? 1e9 * change : 0, supplier.holdingCost * change};
        }
        const double flow = plan_(i, column) + change;
        if (flow < network_.minimum(i, column) || flow > network_.capacity(i, column))
            return impossible;
        const DeliveryCost& cost = costs_[column];
        const double before = delivered_[column];
        const double after = before + network_.yield(i, column) * change;
        const auto breach = [&](double delivered) {
            return std::max(
                {0.0, cost.floor * (1 - 1e-12) - delivered, delivered - cost.ceiling * (1 + 1e-12)});
        };
        return {breach(after) - breach(before),
                network_.cost(i, column) * change + cost(after) - cost(before)};
    }

    /// The column other than `excluded` where the change does most good.
    [[nodiscard]] std::pair<Effect, int> best(int i, double change, int excluded, bool onlyInUse) const
    {
        std::pair found{impossible, keep()};
        for (int column = 0; column <= keep(); ++column)
            if (column != excluded && (!onlyInUse || column == keep() || plan_(i, column) > 0))
                found = std::min(found, {effect(i, column, change), column});
        return found;
    }

    void move(int i, int from, int to, double amount)
    {
        for (const auto& [column, change] : {std::pair(from, -amount), std::pair(to, amount)})
            if (column != keep()) {
                plan_(i, column) += change;
                delivered_[column] += network_.yield(i, column) * change;
            }
    }

    /// Makes the best move of one unit, if it helps.
    bool improveByUnit(int i)
    {
        const auto [removal, from] = best(i, -1, -1, true);
        const auto [addition, to] = best(i, 1, from, false);
        const auto [otherAddition, otherTo] = best(i, 1, -1, false);
        const auto [otherRemoval, otherFrom] = best(i, -1, otherTo, true);
        const Effect first = removal + addition;
        const Effect second = otherRemoval + otherAddition;
        if (Effect{0, -1e-12 * std::abs(removal.cost)} <= std::min(first, second))
            return false;
        move(i, first <= second ? from : otherFrom, first <= second ? to : otherTo, 1);
        return true;
    }

private:
    const Network& network_;
    std::span<const DeliveryCost> costs_;
    Plan& plan_;
    std::vector<double> delivered_;
};

void balanceSupplier(const Network& network, int i, Plan& plan)
{
    const Network::Source& supplier = network.supplier(i);
    const double left = supplier.stock - shipped(plan, i);
    if (left > 0 && !supplier.shipAll)
        return;
    const auto adjustable = [&](int j) {
        const double flow = plan(i, j) + left;
        return flow >= network.minimum(i, j) && flow <= network.capacity(i, j) ? plan(i, j) : 0;
    };
    int largest = 0;
    for (int j = 0; j < plan.columns(); ++j)
        largest = plan(i, j) > 0 && adjustable(j) > adjustable(largest) ? j : largest;
    if (adjustable(largest) > std::abs(left))
        plan(i, largest) += left;
}

} // namespace

void tidyPlan(const Network& network, std::span<const DeliveryCost> costs, double budget, Plan& plan)
{
    PlanEditor editor(network, costs, plan);
    for (int i = 0; i < plan.rows(); ++i) {
        const double total = shipped(plan, i);
        for (int j = 0; j < plan.columns(); ++j) {
            const double flow = plan(i, j);
            if (flow == 0 || flow > 1e-3 * total ||
                flow * network.yield(i, j) > 1e-2 * costs[j].demand->scale())
                continue;
            const auto [addition, target] = editor.best(i, flow, j, true);
            if (const Effect effect = addition + editor.effect(i, j, -flow); effect <= Effect{0, budget}) {
                editor.move(i, j, target, flow);
                budget -= std::max(0.0, effect.cost);
            }
        }
        balanceSupplier(network, i, plan);
        for (int j = 0; j < plan.columns(); ++j)
            if (plan(i, j) > 0)
                plan(i, j) =
                    std::clamp(withoutRoundOff(plan(i, j)), network.minimum(i, j), network.capacity(i, j));
    }
}

void roundPlan(const Network& network, std::span<const DeliveryCost> costs, Plan& plan)
{
    for (int i = 0; i < plan.rows(); ++i) {
        double left = network.supplier(i).stock;
        for (int j = 0; j < plan.columns(); ++j)
            if (double& flow = plan(i, j); flow != 0) {
                flow = flow > 0 ? std::min({std::floor(flow + 1e-9), left, network.capacity(i, j)}) : 0;
                left -= flow;
            }
    }
    PlanEditor editor(network, costs, plan);
    // Every move helps, and stock that must be shipped counts first, so the first pass places all of it.
    constexpr int mostPasses = 10;
    bool improved = true;
    for (int pass = 0; pass < mostPasses && improved; ++pass) {
        improved = false;
        for (int i = 0; i < plan.rows(); ++i)
            for (int moves = 0; moves < plan.columns() + 100 && editor.improveByUnit(i); ++moves)
                improved = true;
    }
}

} // namespace stochtrans
