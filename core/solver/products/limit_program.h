#pragma once

// All products under their shared limits, as one linear program that holds only the columns that have been
// asked for:
//
//     supplier i of product p:   sum_j x[p,i,j] + kept[p,i]                    = stock[p,i]
//     consumer j of product p:   sum_i yield x[p,i,j] - sum_k piece[p,j,k]     = floor[p,j]
//     limit l:                   sum over its routes of load[p] x[p,i,j] - overflow[l] <= room[l]
//
// The pieces of a delivery lie between its breakpoints, and each costs the slope of its chord. The cost is
// convex, so they fill in order, and the program never understates what its plan costs. A limit may overflow
// at a high price, so that there is a plan whatever columns are missing.
//
// Every column is bounded on both sides. A new one therefore leaves the basis fit for the dual simplex, once
// it rests on the bound that its reduced cost points to.

#include "core/solver/products/shared_flows.h"

#include <memory>
#include <vector>

class ClpSimplex;

namespace stochtrans {

class LimitProgram {
public:
    /// `alone` are the optima of the products without the limits. The flows must outlive the program.
    LimitProgram(const SharedFlows& flows, std::span<const FlowSolution> alone, double overflowPrice);
    ~LimitProgram();

    /// Returns whether the optimum was found. Throws Interrupted.
    bool solve(const Interrupt& interrupt);
    /// Adds the routes that would pay at the present prices, and a breakpoint at the best delivery of each
    /// consumer whose pieces misprice it by more than `negligible`. Returns whether it added any.
    bool refine(double negligible);
    /// Adds the routes and the deliveries of a product's plan. Returns whether any is new.
    bool admit(int product, const Plan& plan);
    /// Adds every route, and every breakpoint that can matter, if they are few enough. Returns whether it
    /// did. The program is then the whole problem.
    bool complete();

    void setOverflowPrice(double price);
    void setRoom(int limit, double room);

    [[nodiscard]] std::vector<Plan> plans() const;
    /// What a unit of each limit is worth to the program.
    [[nodiscard]] std::vector<double> limitPrices() const;
    [[nodiscard]] int rowCount() const;

    struct WholePlans {
        std::vector<Plan> plans; ///< Empty if none was found.
        /// None of the program's plans costs less. It is infinite where there is none.
        double bound = -unlimited;
    };
    /// Branches, within a budget, for a plan in whole units that costs less than `toBeat` by more than
    /// `enough`.
    [[nodiscard]] WholePlans searchWhole(double toBeat, double enough, const Interrupt& interrupt);

private:
    struct Piece {
        double low = 0;
        double high = 0;
        int column = 0;
    };
    struct Route {
        int supplier = 0;
        int consumer = 0;
        int column = 0;
    };
    struct Part {
        double unit = 1; ///< The quantity that the program counts as one.
        int firstRow = 0;
        std::vector<Route> routes = {};
        std::vector<bool> isListed = {};
        std::vector<std::vector<Piece>> pieces = {}; ///< Of each consumer, in order.
    };
    struct NewColumns;

    [[nodiscard]] const Network& network(int product) const { return flows_.products[product].network(); }
    [[nodiscard]] int supplierRow(int product, int i) const { return parts_[product].firstRow + i; }
    [[nodiscard]] int consumerRow(int product, int j) const
    {
        return supplierRow(product, network(product).supplierCount() + j);
    }
    [[nodiscard]] double slopeOf(int product, int consumer, double low, double high) const;
    [[nodiscard]] std::vector<Plan> plansOf(const double* solution) const;

    void begin(int product, const Plan& plan);
    void addLikelyRoutes(int product, std::span<const double> supplierPrices);
    bool addRoute(int product, int i, int j, double flow = 0);
    bool widenRoutes(int product);
    bool addBreakpoint(int product, int consumer, double point);
    bool refine(int product, int consumer, double negligible);
    void flush();

    const SharedFlows& flows_;
    std::vector<Part> parts_;
    double money_ = 1;
    double loadUnit_ = 0;
    double constant_ = 0; ///< Of the cost, in money.
    std::unique_ptr<ClpSimplex> program_;
    std::unique_ptr<NewColumns> new_;
};

} // namespace stochtrans
