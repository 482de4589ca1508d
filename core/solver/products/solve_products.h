#pragma once

#include "core/model/assortment.h"

#include <stochtrans/solve.h>

#include <functional>
#include <vector>

namespace stochtrans {

/// What a caller may add to the SolveControl of an assortment. Each list is empty, or has an entry for each
/// product.
struct AssortmentControl {
    /// The result that a product had by itself, where it has not changed since. It is then not solved again.
    std::vector<const Result*> known = {};
    std::vector<Plan> starts = {};
    /// Called for each product that has been solved by itself, from any thread.
    std::function<void()> onProduct = {};
    /// Takes the plans of an iteration, just before SolveControl::onIteration is called for it.
    std::function<void(const Result&)> onPlans = {};
    bool valuesLimits = true;
};

/// Solves the products side by side, and then together if that passes a limit. Throws InputError.
[[nodiscard]] Result solve(const Assortment& assortment, const SolveControl& control = {},
                           const AssortmentControl& more = {});

/// The result that these make together, with the loads on the limits.
[[nodiscard]] Result totalOf(const Assortment& assortment, std::vector<Result> products);

/// That of one product, also where the scenario has none.
[[nodiscard]] inline const Result& resultOf(const Result& total, int product)
{
    return total.products.empty() ? total : total.products[product];
}

/// One for each product.
[[nodiscard]] std::vector<Plan> plansOf(const Result& total);

/// Whether any limit has changed the plans, so that no product's is its own optimum.
[[nodiscard]] bool isHeldByLimits(const Result& total);

} // namespace stochtrans
