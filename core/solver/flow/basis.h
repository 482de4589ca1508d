#pragma once

// The basis of the simplex in network_simplex.h, kept as a forest instead of a factorised matrix.
//
// OWNERS. Each node owns one basic variable, through which it passes on any excess of goods. If that is a
// route, the node at its other end is the parent. If it is kept stock or a delivery, the node is a root, and
// absorbs the excess:
//
//     supplier A (root: kept stock)  <--  consumer 1  <--  supplier B  <--  consumer 2
//
// One more unit at consumer 2 lets B send it 1 / yield less. B sends that to consumer 1 instead, so A sends
// less, and keeps it. With yields, the parents may also run in a cycle with no root. What enters a cycle
// comes round multiplied by its gain, the product of the factors on the way; a gain other than 1 absorbs it
// in the end.
//
// PRICES follow the same links: a unit at a node is worth what it becomes at the parent, plus what passing it
// on saves. At a root that is just the saving, and round a cycle it is one equation in one unknown. Prices
// are worked out when asked for, and stay valid until the version changes, so a pivot updates no subtree.
//
// A PIVOT moves a non-basic variable. That leaves an excess at each of its ends, which is spread along the
// links to give the rate of every basic variable on the way. The first variable to reach a bound leaves. The
// links between it and the entering variable then turn round, each variable passing to the next node.
//
// INVARIANTS, asserted in a debug build: a node is an end of the variable that it owns, no two nodes own the
// same route, each variable is within its bounds, and no cycle has a gain of 1.

#include "core/solver/flow/cost_curve.h"

#include <cstdint>
#include <random>
#include <vector>

namespace stochtrans {

/// A column of the flow problem: a route (both nodes), kept stock (a supplier) or a delivery (a consumer).
struct Variable {
    static constexpr int none = -1;

    int supplier = none;
    int consumer = none; ///< Consumer nodes are numbered after the suppliers.
    double value = 0;
    Segment range = {}; ///< Its bounds and its unit cost.
    double yield = 1;

    [[nodiscard]] bool isRoute() const { return supplier != none && consumer != none; }
};

class Basis {
public:
    explicit Basis(int nodeCount);

    [[nodiscard]] const Variable& variable(int node) const { return variables_[node]; }
    [[nodiscard]] bool isRoot(int node) const { return links_[node].parent == Variable::none; }
    [[nodiscard]] bool hasRoute(int supplier, int consumer) const
    {
        return links_[supplier].parent == consumer || links_[consumer].parent == supplier;
    }
    void assign(int node, const Variable& variable);

    /// What one more unit of goods at the node is worth. Computed on demand and kept until the basis changes.
    double price(int node)
    {
        return links_[node].pricedAt == version_ ? links_[node].price : computePrice(node);
    }
    [[nodiscard]] std::uint64_t version() const { return version_; }

    struct Pivot {
        double distance = 0; ///< That the entering variable moved.
        Variable blocked;    ///< Now non-basic, exactly on a bound. It may be the entering variable itself.
        Direction heading = Direction::Up; ///< In which the blocked variable was moving.
    };
    /// Moves a non-basic variable as far as all bounds allow.
    Pivot pivot(Variable entering, Direction direction);
    /// Lets chance choose among equal blockers, which ends any cycle of pivots that move nothing.
    void setBreaksTiesAtRandom(bool on) { breaksTiesAtRandom_ = on; }
    /// Whether the variables keep their bounds, up to `roundOff`, and no route is owned twice.
    [[nodiscard]] bool isConsistent(double roundOff) const;

private:
    /// price = factor * price(parent) + offset, and an excess e reaches the parent as factor * e.
    struct Link {
        int parent = Variable::none;
        int position = 0; ///< In `walk_`, while the node is on it.
        double factor = 0;
        double offset = 0;
        double price = 0;
        std::uint64_t pricedAt = 0;
    };
    struct Change {
        double excess = 0;
        /// The sum of the sizes of what was added, to tell cancellation from a small excess.
        double turnover = 0;
        int origin = Variable::none;
    };

    [[nodiscard]] bool isOnWalk(int node) const;
    double computePrice(int node);
    void spread(int origin, double excess);
    [[nodiscard]] double rate(int node) const;
    void exchange(int origin, int leavingNode, Variable entering);

    std::vector<Variable> variables_;
    std::vector<Link> links_;
    std::vector<Change> changes_;
    std::vector<int> changed_;
    std::vector<int> walk_;
    std::vector<double> carried_;
    std::uint64_t version_ = 1;
    bool breaksTiesAtRandom_ = false;
    std::minstd_rand coin_;
};

} // namespace stochtrans
