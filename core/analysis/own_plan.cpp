#include "core/analysis/own_plan.h"

#include "core/analysis/plan_costs.h"
#include "core/analysis/service.h"
#include "core/project/decisions.h"
#include "core/project/shared_limits.h"
#include "core/random/moments.h"
#include "core/solver/products/solve_products.h"
#include "core/support/text.h"
#include "core/validation/findings.h"
#include "core/validation/validate.h"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

namespace stochtrans {

namespace {

double unmetIn(const Model& model, const Plan& plan)
{
    const Service service = serviceOf(model, plan);
    return (1 - service.fillRate) * service.demand;
}

/// Where stock cannot meet all demand, someone must go short. Only a plan that leaves more unmet than the
/// solver's breaks the rule.
void forgiveScarcity(std::vector<Problem>& problems, const Instance& instance, const Result& solved,
                     const Result& own)
{
    for (int product = 0; product < instance.size(); ++product) {
        const Model& model = instance.model(product);
        const Plan& solvers = solved.products[product].plan;
        const Plan& plan = own.products[product].plan;
        const bool isNoWorse =
            unmetIn(model, plan) <= unmetIn(model, solvers) + planRoundOff * serviceOf(model, plan).demand;
        const std::vector<double> before = model.delivered(solvers);
        const std::vector<double> after = model.delivered(plan);
        std::erase_if(problems, [&](const Problem& problem) {
            const int j = problem.place.row.value_or(0);
            return problem.place.key == "service_level" && problem.place.product.value_or(0) == product &&
                   (isNoWorse || after[j] >= before[j] * (1 - planRoundOff));
        });
    }
}

/// A new rule, such as whole units, can be broken by every shipment that was copied from the solver. That is
/// one fault, and none of the user's typing.
void gatherInherited(std::vector<Problem>& problems, std::span<const std::vector<Shipment>> shipments)
{
    const auto first = std::stable_partition(problems.begin(), problems.end(), [&](const Problem& problem) {
        const Place& place = problem.place;
        if (problem.severity == Severity::Error || place.section != Section::Routes)
            return true;
        const Shipment* own =
            shipmentOn(shipments[place.product.value_or(0)], place.row.value_or(0), place.column.value_or(0));
        return own != nullptr && own->isTyped;
    });
    const std::span<Problem> inherited(first, problems.end());
    if (inherited.empty())
        return;
    inherited.front().message =
        fmt::format("The rules have changed since your plan took over {} from the solver's. {}{}",
                    counted(std::ssize(inherited), "shipment"), inherited.size() > 1 ? "For example: " : "",
                    inherited.front().message);
    problems.erase(first + 1, problems.end());
}

std::vector<Problem> checkLoads(const Instance& instance, std::span<const Plan> plans)
{
    std::vector<Problem> problems;
    const std::vector<double> loads = instance.loads(plans);
    for (int k = 0; k < std::ssize(loads); ++k)
        if (const Limit& limit = instance.limits()[k]; loads[k] > limit.load * (1 + planRoundOff)) {
            const Place place{Section::Limits, "limit", k};
            problems.push_back(
                {Severity::Error, place,
                 fmt::format("The load {} is {} over its limit of {}.", routesOf(instance.outline(), limit),
                             briefAmount(loads[k] - limit.load), brief(limit.load))});
        }
    return problems;
}

} // namespace

std::vector<Problem> checkPlans(const Instance& instance, std::span<const Plan> plans)
{
    std::vector<Problem> problems = checkLoads(instance, plans);
    const auto add = [&](std::vector<Problem> own, int product) {
        std::ranges::move(
            ofProduct(std::move(own), instance.outline(), product, instance.terms(product).name),
            std::back_inserter(problems));
    };
    for (int product = 0; product < instance.size(); ++product)
        add(checkPlan(instance.terms(product), plans[product]), product);
    for (int product = hasErrors(problems) ? instance.size() : 0; product < instance.size(); ++product)
        add(missedServiceLevels(instance.model(product), plans[product]), product);
    std::ranges::stable_sort(problems, {}, &Problem::severity);
    return problems;
}

Result priceKeptPlans(const Instance& instance, const Project& holder, const Progress& progress)
{
    std::vector<Plan> plans;
    plans.reserve(instance.size());
    for (int product = 0; product < instance.size(); ++product)
        plans.push_back(planOf(holder, holder.products[product].ownPlan));
    throwErrors(checkPlans(instance, plans));
    std::vector<Result> results;
    results.reserve(plans.size());
    for (int product = 0; product < instance.size(); ++product)
        results.push_back({.plan = plans[product],
                           .expectedCost = expectedCost(instance.model(product), plans[product],
                                                        progress.step(product, instance.size()))});
    return totalOf(instance, std::move(results));
}

OwnPlan::OwnPlan(const Instance& instance, const Result& solved, const Project& holder)
{
    std::vector<Result> parts;
    for (int product = 0; product < instance.size(); ++product) {
        const std::vector<Shipment>& own = shipments.emplace_back(holder.products[product].ownPlan);
        const Result& solvers = solved.products[product];
        parts.push_back(
            {.plan = own.empty() ? solvers.plan : planOf(holder, own),
             .expectedCost = own.empty() ? solvers.expectedCost : Estimate{missing, missing, missing}});
    }
    result = totalOf(instance, std::move(parts));
    problems = checkPlans(instance, plansOf(result));
    if (instance.outline().meetDemand)
        forgiveScarcity(problems, instance, solved, result);
    gatherInherited(problems, shipments);
}

// On common draws, the difference is known far better than either cost.
void OwnPlan::price(const Instance& instance, const Result& solved, const Progress& progress)
{
    if (!isPossible())
        return;
    extraCosts.assign(instance.size(), {});
    for (int product = 0; product < instance.size(); ++product) {
        const Result& solvers = solved.products[product];
        const Model& model = instance.model(product);
        Result& own = result.products[product];
        if (own.plan != solvers.plan)
            extraCosts[product] =
                costDifference(model, solvers.plan, model, own.plan, progress.step(product, instance.size()));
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
