#include "core/solver/products/solve_products.h"

#include "core/random/moments.h"
#include "core/solver/products/limited_flows.h"
#include "core/solver/products/within_limits.h"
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

std::vector<Result> solveEach(const Instance& instance, const Run& run, const InstanceControl& control)
{
    std::vector<Result> results(instance.size());
    std::vector<std::vector<Problem>> problems(results.size());
    forEachIndex(0, instance.size(), [&](int product) {
        const Model& model = instance.model(product);
        const SolveControl own{.stop = run.interrupt().stop,
                               .start = control.starts.empty() ? Plan() : control.starts[product]};
        const Result* known = control.known.empty() ? nullptr : control.known[product];
        try {
            results[product] = known != nullptr
                                   ? *known
                                   : solve(model, own, {run.interrupt().deadline, control.overrides.method});
        } catch (const InputError& error) {
            problems[product] = ofProduct(error.problems(), instance.outline(), product, model.terms().name);
        }
        if (control.onProduct)
            control.onProduct();
    });
    Findings findings(instance.outline());
    for (std::vector<Problem>& own : problems)
        for (Problem& problem : own)
            findings.add(std::move(problem));
    throwErrors(findings.problems());
    return results;
}

Result solveTogether(const Instance& instance, const SolveControl& control, const InstanceControl& more)
{
    SolverOptions options = instance.outline().solver;
    options.method = Method::Surrogate; // The run has iterations of its own only under limits.
    Run run(options, control, more.overrides.deadline);
    if (!instance.limits().empty() && !instance.hasClosedForm())
        return solveLinkedWithinLimits(instance, run, more);
    Result total = totalOf(instance, solveEach(instance, run, more));
    if (const Plans alone = instance.limits().empty() ? Plans() : plansOf(total);
        !LimitedFlows(instance).fitTogether(alone))
        return solveWithinLimits(instance, alone, run, more);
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

/// With nothing beside it, the caller can follow each iteration.
Result solveOnly(const Model& model, const SolveControl& control, const InstanceControl& more)
{
    SolveControl own = control;
    if (!more.starts.empty())
        own.start = more.starts.front();
    if (more.onPlans && control.onIteration)
        own.onIteration = [&](const Iteration& iteration, const Plan& plan) {
            more.onPlans({.products = {{.plan = plan, .expectedCost = iteration.cost}}});
            control.onIteration(iteration, plan);
        };
    Result total = solve(model, own, more.overrides);
    total.products = {total};
    return total;
}

} // namespace

Result solve(const Instance& instance, const SolveControl& control, const InstanceControl& more)
{
    if (instance.size() == 1 && instance.limits().empty())
        return solveOnly(instance.model(0), control, more);
    Result result;
    withThreads(control.threads, [&] { result = solveTogether(instance, control, more); });
    return result;
}

Result totalOf(const Instance& instance, std::vector<Result> products)
{
    const Outline& whole = instance.outline();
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
    total.products = std::move(products);
    if (!instance.limits().empty())
        for (const double load : instance.loads(plansOf(total)))
            total.limits.push_back({withoutRoundOff(load)});
    return total;
}

std::vector<Plan> plansOf(const Result& total)
{
    std::vector<Plan> plans;
    std::ranges::transform(total.products, std::back_inserter(plans), &Result::plan);
    return plans;
}

} // namespace stochtrans
