#include "core/solver/products/solve_products.h"

#include "core/project/products.h"
#include "core/project/shared_limits.h"
#include "core/random/moments.h"
#include "core/solver/products/within_limits.h"
#include "core/solver/solve_model.h"
#include "core/support/parallel.h"
#include "core/validation/findings.h"
#include "core/validation/validate.h"

#include <algorithm>
#include <iterator>

namespace stochtrans {
namespace {

/// Each iteration is the sum of the products' own of that number, or of their last. Its test is that of the
/// product which is farthest from passing.
std::vector<Iteration> summedIterations(std::span<const Result> products)
{
    std::vector<Iteration> sums;
    for (const Result& own : products)
        sums.resize(std::max(sums.size(), own.iterations.size()), {.lowerBound = 0});
    for (std::size_t k = 0; k < sums.size(); ++k) {
        Iteration& sum = sums[k];
        sum.number = static_cast<int>(k + 1);
        for (const Result& product : products) {
            const Iteration own = product.iterations.empty()
                                      ? Iteration{.cost = product.expectedCost}
                                      : product.iterations[std::min(k, product.iterations.size() - 1)];
            sum.cost = sumOf(sum.cost, own.cost);
            sum.lowerBound = sum.lowerBound && own.lowerBound
                                 ? std::optional(*sum.lowerBound + *own.lowerBound)
                                 : std::nullopt;
            sum.seconds += own.seconds;
            if (own.test.statistic * sum.test.threshold >= sum.test.statistic * own.test.threshold)
                sum.test = own.test;
        }
    }
    return sums;
}

std::vector<Result> solveEach(const Assortment& assortment, const Run& run, const AssortmentControl& control)
{
    std::vector<Result> results(assortment.size());
    std::vector<std::vector<Problem>> problems(results.size());
    forEachIndex(0, assortment.size(), [&](int product) {
        const Model& model = assortment.model(product);
        const SolveControl own{.stop = run.interrupt().stop,
                               .start = control.starts.empty() ? Plan() : control.starts[product]};
        const Result* known = control.known.empty() ? nullptr : control.known[product];
        try {
            results[product] = known != nullptr ? *known : solve(model, own, run.interrupt().deadline);
        } catch (const InputError& error) {
            problems[product] = ofProduct(error.problems(), assortment.whole(), product);
        }
        if (control.onProduct)
            control.onProduct();
    });
    Findings findings(assortment.whole());
    for (std::vector<Problem>& own : problems)
        for (Problem& problem : own)
            findings.add(std::move(problem));
    throwErrors(findings.problems());
    return results;
}

Result solveTogether(const Assortment& assortment, const SolveControl& control, const AssortmentControl& more)
{
    const Scenario& whole = assortment.whole();
    Run run(whole.solver, control);
    Result total = totalOf(assortment, solveEach(assortment, run, more));
    for (std::size_t limit = 0; limit < whole.limits.size(); ++limit)
        if (total.limits[limit].load > whole.limits[limit].load * (1 + 1e-12))
            return solveWithinLimits(assortment, plansOf(total), run, more);
    for (LimitUse& use : total.limits)
        use.value = total.status == Status::Converged ? std::optional(0.0) : std::nullopt;
    // The products have shared the threads, and so the time.
    total.seconds = run.elapsed();
    for (Iteration& iteration : total.iterations)
        iteration.seconds *= total.seconds / std::max(total.iterations.back().seconds, total.seconds);
    if (more.onPlans)
        more.onPlans(total);
    if (control.onIteration && !total.iterations.empty())
        control.onIteration(total.iterations.back(), total.plan);
    return total;
}

} // namespace

Result solve(const Assortment& assortment, const SolveControl& control, const AssortmentControl& more)
{
    if (!isAssortment(assortment.whole())) {
        SolveControl own = control;
        own.start = more.starts.empty() ? control.start : more.starts.front();
        return solve(assortment.model(0), own);
    }
    Result result;
    withThreads(control.threads, [&] { result = solveTogether(assortment, control, more); });
    return result;
}

Result totalOf(const Assortment& assortment, std::vector<Result> products)
{
    const Scenario& whole = assortment.whole();
    Result total{.status = Status::Converged,
                 .method = products.front().method,
                 .seed = whole.solver.seed,
                 .plan = Plan(whole.supplierCount(), whole.consumerCount()),
                 .lowerBound = 0,
                 .iterations = summedIterations(products)};
    for (const Result& own : products) {
        total.status = std::max(total.status, own.status);
        std::ranges::transform(total.plan.values(), own.plan.values(), total.plan.values().begin(),
                               std::plus());
        total.expectedCost = sumOf(total.expectedCost, own.expectedCost);
        total.lowerBound = total.lowerBound && own.lowerBound
                               ? std::optional(*total.lowerBound + *own.lowerBound)
                               : std::nullopt;
    }
    if (assortment.hasProducts())
        total.products = std::move(products);
    if (!whole.limits.empty())
        for (const double load : loadsOf(whole, plansOf(total)))
            total.limits.push_back({withoutRoundOff(load)});
    return total;
}

std::vector<Plan> plansOf(const Result& total)
{
    std::vector<Plan> plans;
    std::ranges::transform(total.products, std::back_inserter(plans), &Result::plan);
    return plans.empty() ? std::vector{total.plan} : plans;
}

bool isHeldByLimits(const Result& total)
{
    return std::ranges::any_of(total.limits, [](const LimitUse& use) { return use.value != 0.0; }) ||
           (!total.limits.empty() && !total.products.empty() && total.products.front().iterations.empty());
}

} // namespace stochtrans
