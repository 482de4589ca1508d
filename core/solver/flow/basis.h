#pragma once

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

/// The basis of a generalised network simplex. Each node owns one basic variable, through which it passes on
/// any excess of goods: along a route to its parent, or, at a root, into kept stock or delivery. With yields,
/// the parents may instead run in a cycle that gains or loses goods.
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
        double turnover =
            0; ///< The sum of the sizes of what was added, to tell cancellation from a small excess.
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
