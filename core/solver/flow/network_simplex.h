#pragma once

// The primal simplex method on a network with yields, capacities and convex delivery costs.
//
// THE PROBLEM has one balance for each node, and three kinds of variables:
//
//     supplier i:  sum_j x[i,j] + kept[i]                   = stock[i]
//     consumer j:  sum_i yield[i,j] x[i,j] - delivered[j]   = 0
//     minimise     sum cost[i,j] x[i,j] + sum holding[i] kept[i] + sum curve[j](delivered[j])
//
// Each curve is piecewise linear. A delivery counts as a variable on one segment of it at a time: the
// segment's ends are its bounds, and the segment's slope is its cost. So a finer grid adds no variables.
//
// A BASIS (basis.h) holds one variable for each node. Every other variable rests on a bound: a route is empty
// or full, kept stock is zero, and a delivery is at a breakpoint or wherever the start put it. The basis
// gives each node a price, such that moving a basic variable neither gains nor loses. The reduced cost of a
// route is then
//
//     cost[i,j] + price[i] - yield[i,j] price[j],
//
// and the plan is optimal when no variable can move in the direction in which its reduced cost saves.
//
// A PASS visits the consumers in a random order, and pivots on each delivery, each kept stock and each
// consumer's best route, if it saves. Looking costs one vectorised scan of all routes; a pivot costs the
// length of two paths in the basis.
//
// THERE IS NO FIRST PHASE. Stock that may not be kept, and a delivery outside its limits, are allowed at a
// high breach price. Any plan within stocks and capacities can therefore be a start, which makes warm starts
// cheap. A breach that is left at the optimum means that the price is too low, or that there is no plan.
//
// INVARIANTS, asserted after each call of optimise() in a debug build: every node is in balance, and every
// basic variable is within its bounds. No pivot raises the cost.
//
// The literature calls this a generalised network simplex with separable convex costs.

#include "core/model/network.h"
#include "core/solver/flow/basis.h"
#include "core/support/interrupt.h"

#include <random>
#include <vector>

namespace stochtrans {

class NetworkSimplex {
public:
    /// `start` must keep within stocks and capacities. The network must outlive the simplex.
    NetworkSimplex(const Network& network, std::vector<CostCurve> curves, double breachPrice,
                   const Plan& start);

    /// Pivots until a pass over all variables saves no more than `patience` times what this call has saved.
    /// Zero runs to the optimum.
    void optimise(double patience, const Interrupt& interrupt);
    /// Halves the grids, or at least the one that matters most, this many times.
    void refine(int halvings);
    void setBreachPrice(double price);

    [[nodiscard]] const std::vector<CostCurve>& curves() const { return curves_; }
    /// Overwrites a plan of the right shape.
    void writePlan(Plan& plan) const;
    /// Stock that the supplier must ship but does not, beyond round-off.
    [[nodiscard]] double stranded(int supplier) const;
    [[nodiscard]] double delivered(int consumer) const;
    [[nodiscard]] bool isFeasible() const;
    [[nodiscard]] double supplierPrice(int supplier) { return basis_.price(supplier); }
    [[nodiscard]] double consumerPrice(int consumer) { return basis_.price(node(consumer)); }

private:
    /// A delivery that is not basic, with the segments on either side.
    struct Delivery {
        double value = 0;
        Segment below;
        Segment above;
    };
    struct Pass {
        double saving = 0;
        int pivots = 0;
    };

    [[nodiscard]] int node(int consumer) const { return network_.supplierCount() + consumer; }
    [[nodiscard]] Variable route(int supplier, int consumer, double flow) const;
    [[nodiscard]] Variable kept(int supplier, double amount) const;
    void load(const Plan& start);
    void rereadCosts();
    /// The change in cost for each unit that a variable rises; zero when it is within round-off.
    double reducedCost(const Variable& variable);
    /// Pivots if moving the variable that way saves anything.
    bool tryMove(const Variable& variable, Direction direction);
    void move(const Variable& variable, Direction direction);
    void improveDelivery(int consumer);
    void improveRoutes(int consumer);
    void shuffleConsumers();
    [[nodiscard]] bool holdsInvariants() const;

    const Network& network_;
    std::vector<CostCurve> curves_;
    double breachPrice_;
    Basis basis_;
    std::vector<Delivery> deliveries_;
    Table entryCost_;                    ///< The network's costs, with closedRoute where a route is full.
    std::vector<std::vector<int>> full_; ///< For each consumer, the suppliers whose route is at its capacity.
    std::vector<double> supplierPrices_;
    std::uint64_t supplierPricesVersion_ = 0;
    double priceRoundOff_ = 0;
    double largestFlow_ = 0;
    std::vector<int> order_;
    std::minstd_rand shuffler_;
    Pass pass_;
};

} // namespace stochtrans
