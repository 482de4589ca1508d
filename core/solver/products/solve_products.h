#pragma once

#include "core/model/instance.h"
#include "core/solver/products/solve_model.h"

#include <stochtrans/solve.h>

#include <functional>
#include <vector>

namespace stochtrans {

/// What a caller may add to the SolveControl of an instance. Each list is empty, or has an entry for each
/// product.
struct InstanceControl {
    /// The result that a product had by itself, where it has not changed since. It is then not solved again.
    std::vector<const Result*> known = {};
    std::vector<Plan> starts = {};
    /// Called for each product that has been solved by itself, from any thread.
    std::function<void()> onProduct = {};
    /// Takes the plans of an iteration, just before SolveControl::onIteration is called for it.
    std::function<void(const Result&)> onPlans = {};
    bool valuesLimits = true;
    Overrides overrides = {};
};

/// Solves the products side by side, and then together if that passes a limit. The result has one for each
/// product, even if there is only one. Throws InputError.
[[nodiscard]] Result solve(const Instance& instance, const SolveControl& control = {},
                           const InstanceControl& more = {});

/// The result that these make together, with the loads on the limits.
[[nodiscard]] Result totalOf(const Instance& instance, std::vector<Result> products);

/// One for each product.
[[nodiscard]] std::vector<Plan> plansOf(const Result& total);

} // namespace stochtrans
