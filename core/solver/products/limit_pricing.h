#pragma once

#include "core/solver/products/limit_program.h"

namespace stochtrans {

/// Closes the gap between two sides. The linear program gives a plan, and a price for each limit. At those
/// prices the products fall apart: the network simplex solves each with its routes dearer by them, and the
/// sum of their bounds, less the worth of the limits, bounds every plan. What they would use goes into the
/// program.
class LimitPricing {
public:
    /// It starts from `plans`. The flows must outlive it.
    LimitPricing(const SharedFlows& flows, std::span<const Plan> plans, double overflowPrice, double gap);

    /// Solves the program, and raises the bound. Throws Interrupted and NoPlanFound.
    void round(const Interrupt& interrupt);
    /// Whether another round can gain anything at the present price of overflow.
    [[nodiscard]] bool isSettled() const { return !isRefined_ || relativeGap() <= gap_; }
    void raiseOverflowPrice();

    /// They may be fractional, and may overflow. Before the first round they are the products' own optima.
    [[nodiscard]] const std::vector<Plan>& plans() const { return plans_; }
    /// By how much they pass each limit.
    [[nodiscard]] const std::vector<double>& overflows() const { return overflows_; }
    [[nodiscard]] bool keepsLimits() const;
    [[nodiscard]] double bound() const { return bound_; }
    [[nodiscard]] LimitProgram& program() { return program_; }
    /// What one more unit of each limit would save. Throws Interrupted.
    [[nodiscard]] std::vector<double> limitValues(const Interrupt& interrupt);

private:
    LimitPricing(const SharedFlows& flows, const std::vector<FlowSolution>& alone, double overflowPrice,
                 double gap);

    [[nodiscard]] double relativeGap() const { return scale_ > 0 ? (cost_ - bound_) / scale_ : 0; }
    [[nodiscard]] double negligibleError() const;

    const SharedFlows& flows_;
    LimitProgram program_;
    double overflowPrice_;
    double gap_;
    std::vector<Plan> plans_;
    std::vector<double> overflows_;
    double cost_ = unlimited; ///< With the price of any overflow.
    double bound_ = 0;
    double scale_ = 1;
    bool isRefined_ = true;
};

} // namespace stochtrans
