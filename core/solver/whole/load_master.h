#pragma once

#include "core/solver/whole/cheapest_load.h"
#include "core/support/interrupt.h"

#include <memory>
#include <span>
#include <vector>

class ClpSimplex;

namespace stochtrans {

/// The linear program of the decomposition, solved by Clp: give each consumer a mixture of the loads known so
/// far, within the stocks. Breaking a stock is allowed at a high price, so it always has a solution.
class LoadMaster {
public:
    /// `money` is the size of one consumer's cost, by which all costs are divided.
    LoadMaster(const Network& whole, std::span<const DeliveryCost> costs, double money);
    ~LoadMaster();

    /// Whether the numbers lie near enough to each other for Clp's tolerances.
    [[nodiscard]] bool isWellScaled() const { return isWellScaled_; }
    void add(std::span<const Load> loads);
    /// Returns whether it reached the optimum. Throws Interrupted.
    bool solve(const Interrupt& interrupt);
    /// Makes a load its consumer's only one.
    void settle(const Load& load);
    void unsettleAll();

    [[nodiscard]] double cost() const;
    /// What one more unit is worth at each supplier; keeping it is never a gain at these prices.
    [[nodiscard]] std::vector<double> supplierPrices() const;
    /// A new load helps only if its cost, with the suppliers' prices, is below this.
    [[nodiscard]] double valueToBeat(int consumer) const;

    struct Share {
        const Load* load = nullptr; ///< Valid until a load is added.
        double share = 0;
    };
    /// The load with the largest share in a consumer's mixture.
    [[nodiscard]] Share favourite(int consumer) const;

private:
    const Network& network_;
    std::span<const DeliveryCost> costs_;
    double money_;
    bool isWellScaled_ = true;
    std::unique_ptr<ClpSimplex> program_;
    std::vector<Load> loads_;                 ///< Their columns follow the two of each supplier.
    std::vector<std::vector<int>> columnsOf_; ///< For each consumer.
};

} // namespace stochtrans
