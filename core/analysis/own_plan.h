#pragma once

#include "core/model/instance.h"
#include "core/support/interrupt.h"

#include <stochtrans/solve.h>

// Plans that are given, and not solved for.
namespace stochtrans {

/// With a plan for each product: what makes them impossible (errors), and the other rules that they break.
[[nodiscard]] std::vector<Problem> checkPlans(const Instance& instance, std::span<const Plan> plans);

/// The own plans of the project that was prepared, as a result, with their costs. Throws InputError if they
/// are impossible.
[[nodiscard]] Result priceKeptPlans(const Instance& instance, const Project& holder,
                                    const Progress& progress = {});

/// The user's plan beside the solver's.
struct OwnPlan {
    /// `holder` has the rows of the instance, and the shipments. A product without any keeps the solver's
    /// plan.
    OwnPlan(const Instance& instance, const Result& solved, const Project& holder);

    /// Does nothing for a plan that is impossible. Throws Interrupted.
    void price(const Instance& instance, const Result& solved, const Progress& progress = {});

    [[nodiscard]] bool isPossible() const;
    [[nodiscard]] bool isPriced() const { return !extraCosts.empty(); }
    /// Over the solver's plan, for one product or for all.
    [[nodiscard]] Estimate extraCost(std::optional<int> product = {}) const;

    std::vector<std::vector<Shipment>> shipments; ///< For each product.
    Result result;                                ///< Its cost is `missing` until it is priced.
    std::vector<Problem> problems;                ///< The errors first.
    std::vector<Estimate> extraCosts;
};

} // namespace stochtrans
