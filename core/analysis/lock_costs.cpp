#include "core/analysis/lock_costs.h"

#include "core/analysis/plan_costs.h"

namespace stochtrans {
namespace {

/// Each takes a solve. Where that is quick, so many are priced one by one.
constexpr int mostPricedAlone = 20;

Estimate savingWithout(std::span<const LockCost> locks, const Instance& instance, const Result& result,
                       int product, const Progress& progress)
{
    Terms terms = instance.terms(product);
    for (const LockCost& lock : locks)
        setLock(terms.tables, instance.outline(), {lock.supplier, lock.consumer});
    const auto freed = std::make_shared<const Model>(std::move(terms));
    Estimate saving;
    if (instance.limits().empty()) {
        const Plan& plan = result.products[product].plan;
        saving = costDifference(*freed, solveWithin(*freed, progress.part(0, 0.5), plan).plan,
                                instance.model(product), plan, progress.part(0.5, 1));
    } else {
        std::vector<ModelPointer> models = instance.models();
        models[product] = freed;
        const Instance free(std::move(models), instance.limits());
        saving = costDifference(free, solveWithin(free, progress), instance, result);
    }
    // Less than this is what two solves differ by anyway.
    constexpr double ownGaps = 2e-7;
    if (saving.isExact() && saving.value < ownGaps * std::abs(result.expectedCost.value))
        saving.value = saving.lower = saving.upper = 0;
    return saving;
}

} // namespace

LockCosts lockCosts(const Instance& instance, const Result& result, int product, const Progress& progress)
{
    const ProductView& view = instance.model(product).product();
    LockCosts costs;
    for (int i = 0; i < view.supplierCount(); ++i)
        for (int j = 0; j < view.consumerCount(); ++j)
            if (isLocked(view, i, j))
                costs.locks.push_back({i, j});
    const int count = static_cast<int>(costs.locks.size());
    if (count == 0)
        return costs;
    constexpr double quickRoutes = 50'000;
    const int solved = instance.limits().empty() ? 1 : instance.size();
    const bool pricesEach = count > 1 && count <= mostPricedAlone &&
                            instance.model(product).hasClosedForm() &&
                            solved * static_cast<double>(result.plan.values().size()) <= quickRoutes;
    const int steps = pricesEach ? count + 1 : 1;
    costs.total = savingWithout(costs.locks, instance, result, product, progress.step(0, steps));
    if (count == 1)
        costs.locks.front().cost = costs.total;
    for (int k = 0; pricesEach && k < count; ++k)
        costs.locks[k].cost =
            savingWithout({&costs.locks[k], 1}, instance, result, product, progress.step(k + 1, steps));
    return costs;
}

} // namespace stochtrans
