#include "core/solver/flow/basis.h"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <utility>

namespace stochtrans {
namespace {

double room(const Variable& variable, double rate)
{
    return std::max(0.0, ((rate > 0 ? variable.range.high : variable.range.low) - variable.value) / rate);
}

} // namespace

Basis::Basis(int nodeCount) : variables_(nodeCount), links_(nodeCount), changes_(nodeCount) {}

void Basis::assign(int node, const Variable& variable)
{
    assert(node == variable.supplier || node == variable.consumer);
    variables_[node] = variable;
    Link& link = links_[node];
    const double cost = variable.range.slope;
    if (!variable.isRoute())
        link = {.offset = -cost};
    else if (node == variable.supplier)
        link = {.parent = variable.consumer, .factor = variable.yield, .offset = -cost};
    else
        link = {.parent = variable.supplier, .factor = 1 / variable.yield, .offset = cost / variable.yield};
    ++version_;
}

bool Basis::isConsistent(double roundOff) const
{
    for (int node = 0; node < std::ssize(variables_); ++node) {
        const Variable& own = variables_[node];
        const bool isInBounds =
            own.value >= own.range.low - roundOff && own.value <= own.range.high + roundOff;
        if (!isInBounds || (!isRoot(node) && links_[links_[node].parent].parent == node))
            return false;
    }
    return true;
}

bool Basis::isOnWalk(int node) const
{
    const int position = links_[node].position;
    return position < std::ssize(walk_) && walk_[position] == node;
}

double Basis::computePrice(int node)
{
    // Most nodes hang one or two links below a priced one, and need no record of the walk.
    const auto isKnown = [this](int other) {
        return other == Variable::none || links_[other].pricedAt == version_;
    };
    const auto inherit = [this](Link& link) {
        link.pricedAt = version_;
        return link.price = link.offset +
                            (link.parent == Variable::none ? 0 : link.factor * links_[link.parent].price);
    };
    Link& own = links_[node];
    if (!isKnown(own.parent) && isKnown(links_[own.parent].parent))
        inherit(links_[own.parent]);
    if (isKnown(own.parent))
        return inherit(own);

    walk_.clear();
    int top = node;
    for (; top != Variable::none && links_[top].pricedAt != version_ && !isOnWalk(top);
         top = links_[top].parent) {
        links_[top].position = static_cast<int>(walk_.size());
        walk_.push_back(top);
    }
    double above = top == Variable::none ? 0 : links_[top].price;
    if (top != Variable::none && links_[top].pricedAt != version_) {
        // Around a cycle, price = gain * price + offset.
        double gain = 1;
        double offset = 0;
        for (int k = links_[top].position; k < std::ssize(walk_); ++k) {
            offset += gain * links_[walk_[k]].offset;
            gain *= links_[walk_[k]].factor;
        }
        assert(gain != 1);
        above = offset / (1 - gain);
    }
    for (auto step = walk_.rbegin(); step != walk_.rend(); ++step) {
        Link& link = links_[*step];
        above = link.price = link.factor * above + link.offset;
        link.pricedAt = version_;
    }
    return above;
}

void Basis::spread(int origin, double excess)
{
    walk_.clear();
    carried_.clear();
    int node = origin;
    for (; node != Variable::none && !isOnWalk(node); node = links_[node].parent) {
        links_[node].position = static_cast<int>(walk_.size());
        walk_.push_back(node);
        carried_.push_back(excess);
        excess *= links_[node].factor;
    }
    if (node != Variable::none) {
        // What enters a cycle goes round until the gains absorb it: 1 + gain + gain^2 + ...
        const int entrance = links_[node].position;
        const double laps = 1 / (1 - excess / carried_[entrance]);
        for (int k = entrance; k < std::ssize(walk_); ++k)
            carried_[k] *= laps;
    }
    for (std::size_t k = 0; k < walk_.size(); ++k) {
        Change& change = changes_[walk_[k]];
        if (change.origin == Variable::none) {
            change.origin = origin;
            changed_.push_back(walk_[k]);
        }
        change.excess += carried_[k];
        change.turnover += std::abs(carried_[k]);
    }
}

double Basis::rate(int node) const
{
    const Change& change = changes_[node];
    if (std::abs(change.excess) <= 1e-12 * change.turnover)
        return 0;
    const bool drawsFromParent = !isRoot(node) && node == variables_[node].consumer;
    return drawsFromParent ? -change.excess * links_[node].factor : change.excess;
}

void Basis::exchange(int origin, int leavingNode, Variable entering)
{
    for (int node = origin;;) {
        const int parent = links_[node].parent;
        const Variable displaced = variables_[node];
        assign(node, entering);
        if (node == leavingNode)
            return;
        entering = displaced;
        node = parent;
    }
}

Basis::Pivot Basis::pivot(Variable entering, Direction direction)
{
    const double sign = direction == Direction::Up ? 1 : -1;
    std::pair source{entering.supplier, -sign};
    std::pair sink{entering.consumer, entering.isRoute() ? sign * entering.yield : -sign};
    if (source.first == Variable::none ? sink.second < 0 : source.second > 0)
        std::swap(source, sink);
    spread(source.first, source.second);
    const std::size_t sourceSide = changed_.size();
    spread(sink.first, sink.second);

    // Of equal blockers the last in the direction of flow leaves, which seldom stalls.
    double distance = room(entering, sign);
    int leaving = Variable::none;
    for (std::size_t k = 0; k < changed_.size(); ++k) {
        const int node = changed_[k];
        const double speed = rate(node);
        if (speed == 0)
            continue;
        const double limit = room(variables_[node], speed);
        if (limit < distance ||
            (limit == distance && (breaksTiesAtRandom_ ? coin_() % 2 == 0 : k >= sourceSide))) {
            distance = limit;
            leaving = node;
        }
    }

    assert(distance >= 0 && distance < unlimited);
    Pivot result{distance, entering, direction};
    if (leaving != Variable::none)
        result = {distance, variables_[leaving], rate(leaving) > 0 ? Direction::Up : Direction::Down};
    result.blocked.value =
        result.heading == Direction::Up ? result.blocked.range.high : result.blocked.range.low;
    const int origin = leaving == Variable::none ? Variable::none : changes_[leaving].origin;
    for (const int node : changed_) {
        variables_[node].value += distance * rate(node);
        changes_[node] = {};
    }
    changed_.clear();
    entering.value += sign * distance;
    if (leaving != Variable::none)
        exchange(origin, leaving, entering);
    return result;
}

} // namespace stochtrans
