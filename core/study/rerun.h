#pragma once

#include "core/solver/products/solve_products.h"
#include "ui/run/solution.h"

namespace stochtrans::ui {

/// Whether a run begins at the plans of the last.
enum class Start { Afresh, FromLastPlans };

/// The products of a valid snapshot, ready to be solved. Of several, each that is as it was in the last
/// solution is neither forecast nor solved again. `control` refers to that solution.
struct RunPlan {
    /// `last` may be null. Throws Interrupted.
    RunPlan(const Scenario& scenario, const SolutionPointer& last, Start start, const Interrupt& interrupt);

    std::vector<ProductPointer> products;
    AssortmentControl control;
};

} // namespace stochtrans::ui
