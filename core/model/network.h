#pragma once

#include "core/model/terms.h"

#include <algorithm>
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

    /// The terms must outlive the network.
    explicit Network(const Terms& terms);

    [[nodiscard]] int supplierCount() const { return costs_.columns(); }
    [[nodiscard]] int consumerCount() const { return costs_.rows(); }
    [[nodiscard]] const Source& supplier(int i) const { return suppliers_[i]; }
    [[nodiscard]] std::vector<double> stocks() const;
    [[nodiscard]] double cost(int i, int j) const { return costs_(j, i); }
    [[nodiscard]] bool isOpen(int i, int j) const { return cost(i, j) != closedRoute; }
    [[nodiscard]] double yield(int i, int j) const { return hasYields() ? yields_(j, i) : 1; }
    /// Zero for a closed route.
    [[nodiscard]] double capacity(int i, int j) const
    {
        return !isOpen(i, j) ? 0 : hasCapacities() ? capacities_(j, i) : unlimited;
    }
    [[nodiscard]] double minimum(int i, int j) const { return hasMinimums() ? minimums_(j, i) : 0; }
    /// What the stock and the capacity allow on a route...
    [[nodiscard]] double mostSent(int i, int j) const { return std::min(supplier(i).stock, capacity(i, j)); }
    /// ...and what arrives if all routes to a consumer carry that.
    [[nodiscard]] double mostDelivered(int j) const;
    [[nodiscard]] double onHand(int j) const { return onHand_.empty() ? 0 : onHand_[j]; }
    /// What counts as one, wherever whole units are asked for.
    [[nodiscard]] double pack() const { return pack_; }
    /// Whether it has neither minimums nor stock on hand. See PlainFlow.
    [[nodiscard]] bool isPlain() const { return !hasMinimums() && onHand_.empty(); }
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
    /// The cost of what rest() took out, which no plan changes.
    [[nodiscard]] double fixedCost() const { return fixedCost_; }
    /// Only to name places in messages.
    [[nodiscard]] const Outline& names() const { return *terms_->outline; }
    /// One of its quantities as the scenario counts it...
    [[nodiscard]] double inUnits(double quantity) const { return unit_ * quantity; }
    /// ...and a delivery, with what rest() took out.
    [[nodiscard]] double inUnits(int j, double delivered) const
    {
        return inUnits(delivered) + (advance_.empty() ? 0 : advance_[j]);
    }

    [[nodiscard]] bool fits(const Plan& plan) const;
    /// Here, and so in every solver, stock on hand counts as delivered.
    [[nodiscard]] std::vector<double> deliveries(const Plan& plan) const;
    [[nodiscard]] FirstStage firstStage(const Plan& plan) const;

    /// The plain network that is left to decide once `sent` has left. With `inPacks` it counts in packs, and
    /// its stocks and capacities are rounded down.
    [[nodiscard]] Network rest(const Plan& sent, bool inPacks) const;
    /// The same routes, each dearer by its entry of a table of suppliers by consumers.
    [[nodiscard]] Network withTolls(const Table& tolls) const;
    /// With no cost for freight or holding, which leaves only the question whether a plan exists.
    [[nodiscard]] Network withoutCosts() const;
    void setStock(int i, double stock) { suppliers_[i].stock = stock; }
    void setCapacity(int i, int j, double capacity);
    void setMinimum(int i, int j, double minimum);

private:
    [[nodiscard]] bool hasMinimums() const { return !minimums_.empty(); }

    const Terms* terms_;
    std::vector<Source> suppliers_;
    Table costs_;      ///< Consumers by suppliers, like the others.
    Table capacities_; ///< Empty when there are none.
    Table yields_;     ///< Empty when all are 1.
    Table minimums_;   ///< Empty when there are none, as is the next.
    std::vector<double> onHand_;
    std::vector<double> advance_;
    double pack_ = 1;
    double unit_ = 1;
    double largestCost_ = 0;
    double yieldSpread_ = 1;
    double fixedCost_ = 0;
};

} // namespace stochtrans
