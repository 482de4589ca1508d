#pragma once

#include "core/model/network.h"
#include "core/solver/flow/basis.h"
#include "core/support/interrupt.h"

#include <random>
#include <vector>

namespace stochtrans {

/// The primal simplex method on a network with yields, capacities and piecewise-linear delivery costs. Stock
/// that may not be kept, and a delivery outside its limits, are allowed at a high price, so any plan can be a
/// start.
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
