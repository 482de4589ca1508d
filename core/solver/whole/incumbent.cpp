#include "core/solver/whole/incumbent.h"

#include "core/solver/flow/tidy_plan.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace stochtrans {

Incumbent::Incumbent(const Network& whole, std::span<const DeliveryCost> costs, FlowSolution relaxed,
                     const Interrupt& interrupt, const FlowOptions& options)
    : network_(whole), costs_(costs), interrupt_(interrupt), options_(options), best_(std::move(relaxed)),
      relaxedScale_(best_.scale)
{
    best_.cost = unlimited;
}

bool Incumbent::wants(double bound) const
{
    return goesOn_ && std::max(bound, best_.lowerBound) < best_.cost - options_.gap * best_.scale;
}

bool Incumbent::keepsToStocks(const Plan& plan) const
{
    for (int i = 0; i < plan.rows(); ++i) {
        const double kept = network_.supplier(i).stock - shipped(plan, i);
        if (kept < 0 || (kept > 0 && network_.supplier(i).shipAll))
            return false;
    }
    return true;
}

std::vector<double> Incumbent::offer(Plan plan)
{
    roundPlan(network_, costs_, plan);
    std::vector<double> shortfalls = network_.deliveries(plan);
    bool isFeasible = keepsToStocks(plan);
    for (std::size_t j = 0; j < shortfalls.size(); ++j) {
        const double breach = costs_[j].breach(shortfalls[j]);
        isFeasible = isFeasible && breach == 0;
        shortfalls[j] = shortfalls[j] < costs_[j].floor ? breach : 0;
    }
    if (const double cost = planCost(network_, costs_, plan); isFeasible && cost < best_.cost) {
        best_.plan = std::move(plan);
        best_.cost = cost;
        best_.scale = std::max(relaxedScale_, std::abs(cost));
        hasNews_ = true;
    }
    return shortfalls;
}

void Incumbent::raiseBound(double bound)
{
    hasNews_ = hasNews_ || bound > best_.lowerBound;
    best_.lowerBound = std::max(best_.lowerBound, bound);
}

bool Incumbent::report()
{
    if (hasPlan() && goesOn_ && std::exchange(hasNews_, false) && options_.onRound)
        goesOn_ = options_.onRound(best_);
    interrupt_.check();
    return goesOn_;
}

} // namespace stochtrans
