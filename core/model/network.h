#pragma once

#include <stochtrans/scenario.h>

#include <span>
#include <vector>

namespace stochtrans {

/// The costs that are settled before demand is known.
struct FirstStage {
    double freight = 0; ///< At mean route costs.
    double holding = 0;

    [[nodiscard]] double mean() const { return freight + holding; }
};

/// The first stage: stocks, and the routes that carry them. A solver may copy it and change the copy.
class Network {
public:
    struct Source {
        double stock = 0;
        bool shipAll = true;
        double holdingCost = 0;

        /// Below this price for its stock, keeping it would be a gain, and a dual bound would be void.
        [[nodiscard]] double leastPrice() const { return shipAll ? -unlimited : -holdingCost; }
    };

    /// The scenario must be valid and outlive the network.
    explicit Network(const Scenario& scenario);

    [[nodiscard]] int supplierCount() const { return costs_.columns(); }
    [[nodiscard]] int consumerCount() const { return costs_.rows(); }
    [[nodiscard]] const Source& supplier(int i) const { return suppliers_[i]; }
    [[nodiscard]] double cost(int i, int j) const { return costs_(j, i); }
    [[nodiscard]] bool isOpen(int i, int j) const { return cost(i, j) != closedRoute; }
    [[nodiscard]] double yield(int i, int j) const { return hasYields() ? yields_(j, i) : 1; }
    /// Zero for a closed route.
    [[nodiscard]] double capacity(int i, int j) const
    {
        return !isOpen(i, j) ? 0 : hasCapacities() ? capacities_(j, i) : unlimited;
    }
    [[nodiscard]] bool hasYields() const { return !yields_.empty(); }
    [[nodiscard]] bool hasCapacities() const { return !capacities_.empty(); }

    /// The routes into one consumer lie side by side, as the solvers scan them in that order.
    [[nodiscard]] std::span<const double> costsTo(int j) const { return costs_.row(j); }
    /// Empty without yields.
    [[nodiscard]] std::span<const double> yieldsTo(int j) const
    {
        return hasYields() ? yields_.row(j) : std::span<const double>();
    }
    /// The largest size of a unit cost that a plan can incur, on a route or in stock.
    [[nodiscard]] double largestCost() const { return largestCost_; }
    /// The largest of the yields and their inverses.
    [[nodiscard]] double yieldSpread() const { return yieldSpread_; }
    /// The holding cost of the fractions that inWholeUnits() cut off. No plan changes it.
    [[nodiscard]] double fixedCost() const { return fixedCost_; }
    /// Only to name places in messages.
    [[nodiscard]] const Scenario& names() const { return *scenario_; }

    [[nodiscard]] bool fits(const Plan& plan) const;
    [[nodiscard]] std::vector<double> deliveries(const Plan& plan) const;
    [[nodiscard]] FirstStage firstStage(const Plan& plan) const;

    /// With stocks and capacities rounded down.
    [[nodiscard]] Network inWholeUnits() const;
    /// With no cost for freight or holding, which leaves only the question whether a plan exists.
    [[nodiscard]] Network withoutCosts() const;
    void setStock(int i, double stock) { suppliers_[i].stock = stock; }
    void setCapacity(int i, int j, double capacity);

private:
    const Scenario* scenario_;
    std::vector<Source> suppliers_;
    Table costs_;      ///< Consumers by suppliers, like the other two.
    Table capacities_; ///< Empty when there are none.
    Table yields_;     ///< Empty when all are 1.
    double largestCost_ = 0;
    double yieldSpread_ = 1;
    double fixedCost_ = 0;
};

} // namespace stochtrans
