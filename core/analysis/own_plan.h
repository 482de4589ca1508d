#pragma once

#include "core/model/assortment.h"
#include "core/support/interrupt.h"

#include <stochtrans/solve.h>

// Plans that are given, and not solved for.
namespace stochtrans {

/// With a plan for each product: what makes them impossible (errors), and the other rules that they break.
[[nodiscard]] std::vector<Problem> checkPlans(const Assortment& assortment, std::span<const Plan> plans);

/// The plans in a scenario's `ownPlan` as a result, with their costs. Throws InputError if they are
/// impossible.
[[nodiscard]] Result priceKeptPlans(const Assortment& assortment, const Progress& progress = {});

/// The user's plan beside the solver's.
struct OwnPlan {
    /// `holder` has the rows of the assortment, and the shipments. A product without any keeps the solver's
    /// plan.
    OwnPlan(const Assortment& assortment, const Result& solved, const Scenario& holder);

    /// Does nothing for a plan that is impossible. Throws Interrupted.
    void price(const Assortment& assortment, const Result& solved, const Progress& progress = {});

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
