#include "core/analysis/own_plan.h"

#include "core/analysis/analysis.h"
#include "core/analysis/service.h"
#include "core/random/moments.h"
#include "core/scenario/decisions.h"
#include "core/scenario/shared_limits.h"
#include "core/solver/products/solve_products.h"
#include "core/validation/findings.h"
#include "core/validation/validate.h"

#include <algorithm>
#include <numeric>

namespace stochtrans {

std::vector<Problem> checkPlans(const Assortment& assortment, std::span<const Plan> plans)
{
    std::vector<Problem> problems = checkLoads(assortment.whole(), plans);
    const auto add = [&](std::vector<Problem> own, int product) {
        std::ranges::move(ofProduct(std::move(own), assortment.whole(), product),
                          std::back_inserter(problems));
    };
    for (int product = 0; product < assortment.size(); ++product)
        add(checkPlan(assortment.scenario(product), plans[product]), product);
    for (int product = hasErrors(problems) ? assortment.size() : 0; product < assortment.size(); ++product)
        add(missedServiceLevels(assortment.model(product), plans[product]), product);
    std::ranges::stable_sort(problems, {}, &Problem::severity);
    return problems;
}

Result priceKeptPlans(const Assortment& assortment, const Progress& progress)
{
    std::vector<Plan> plans;
    plans.reserve(assortment.size());
    for (int product = 0; product < assortment.size(); ++product)
        plans.push_back(planOf(assortment.whole(), ownPlanOf(assortment.whole(), product)));
    throwErrors(checkPlans(assortment, plans));
    std::vector<Result> results;
    results.reserve(plans.size());
    for (int product = 0; product < assortment.size(); ++product)
        results.push_back({.plan = plans[product],
                           .expectedCost = expectedCost(assortment.model(product), plans[product],
                                                        progress.step(product, assortment.size()))});
    return totalOf(assortment, std::move(results));
}

OwnPlan::OwnPlan(const Assortment& assortment, const Result& solved, const Scenario& holder)
{
    std::vector<Result> parts;
    for (int product = 0; product < assortment.size(); ++product) {
        const std::vector<Shipment>& own = shipments.emplace_back(ownPlanOf(holder, product));
        const Result& solvers = resultOf(solved, product);
        parts.push_back(
            {.plan = own.empty() ? solvers.plan : planOf(holder, own),
             .expectedCost = own.empty() ? solvers.expectedCost : Estimate{missing, missing, missing}});
    }
    result = totalOf(assortment, std::move(parts));
    problems = checkPlans(assortment, plansOf(result));
    // Where the solver too falls short of demand, that breaks no rule.
    if (assortment.whole().meetDemand)
        std::erase_if(problems, [](const Problem& own) { return own.place.key == "service_level"; });
}

// On common draws, the difference is known far better than either cost.
void OwnPlan::price(const Assortment& assortment, const Result& solved, const Progress& progress)
{
    if (!isPossible())
        return;
    extraCosts.assign(assortment.size(), {});
    for (int product = 0; product < assortment.size(); ++product) {
        const Result& solvers = resultOf(solved, product);
        const Model& model = assortment.model(product);
        Result& own = result.products.empty() ? result : result.products[product];
        if (own.plan != solvers.plan)
            extraCosts[product] = costDifference(model, solvers.plan, model, own.plan,
                                                 progress.step(product, assortment.size()));
        own.expectedCost = sumOf(solvers.expectedCost, extraCosts[product]);
    }
    result.expectedCost = sumOf(solved.expectedCost, extraCost());
}

bool OwnPlan::isPossible() const
{
    return !hasErrors(problems);
}

Estimate OwnPlan::extraCost(std::optional<int> product) const
{
    return product ? extraCosts[*product]
                   : std::accumulate(extraCosts.begin(), extraCosts.end(), Estimate(), sumOf);
}

} // namespace stochtrans
