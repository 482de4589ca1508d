#include "ui/run/solution.h"

#include "core/analysis/plan_costs.h"
#include "core/presentation/best_changes.h"
#include "core/solver/products/solve_products.h"
#include "ui/run/lazy.h"

namespace stochtrans::ui {

struct Solution::Shared {
    struct Analyses {
        Lazy<Risk> risk;
        Lazy<InformationValue> informationValue;
        Lazy<MarginalValues> marginals;
        Lazy<std::optional<LinkValue>> linkValue;
        Lazy<LockCosts> lockCosts;
    };

    Shared(Snapshot whole, std::vector<ProductPointer> planned, Result result)
        : snapshot(std::move(whole)), assortment(*snapshot, std::move(planned)), total(std::move(result)),
          products(assortment.size())
    {
    }

    Snapshot snapshot;
    Assortment assortment;
    Result total;
    std::vector<Analyses> products;
    Lazy<TotalRisk> totalRisk;
    std::optional<OwnPlan> own;
    SolutionPointer solvers; ///< Beside `own`.
};

Solution::Solution(Snapshot snapshot, std::vector<ProductPointer> products, Result total)
    : shared_(std::make_shared<Shared>(std::move(snapshot), std::move(products), std::move(total))),
      product_(assortment().hasProducts() ? std::nullopt : std::optional(0))
{
}

Solution::Solution(const Solution& solvers, OwnPlan own)
    : Solution(solvers.snapshot(), solvers.assortment().products(), own.result)
{
    shared_->own = std::move(own);
    shared_->solvers = solvers.of(std::nullopt);
}

const OwnPlan* Solution::own() const
{
    const std::optional<OwnPlan>& stored = shared_->own;
    return stored ? &*stored : nullptr;
}

SolutionPointer Solution::solvers() const
{
    return (own() != nullptr ? *shared_->solvers : *this).of(product_);
}

SolutionPointer Solution::priced(const Progress& progress) const
{
    if (own() == nullptr || own()->isPriced() || !own()->isPossible())
        return of(std::nullopt);
    OwnPlan plan = *own();
    plan.price(assortment(), shared_->solvers->total(), progress);
    return std::make_shared<const Solution>(*shared_->solvers, std::move(plan));
}

Service Solution::service() const
{
    return isTotal() ? serviceOf(assortment(), total()) : serviceOf(model(), plan());
}

Attention Solution::attention() const
{
    return attentionOf(assortment(), solvers()->total(), own(), product_);
}

SolutionPointer Solution::of(std::optional<int> product) const
{
    if (own() != nullptr && product && own()->shipments[*product].empty())
        return shared_->solvers->of(product);
    Solution other = *this;
    other.product_ = assortment().hasProducts() ? product : 0;
    return std::make_shared<const Solution>(std::move(other));
}

const Snapshot& Solution::snapshot() const
{
    return shared_->snapshot;
}

const Assortment& Solution::assortment() const
{
    return shared_->assortment;
}

const Result& Solution::total() const
{
    return shared_->total;
}

const Scenario& Solution::scenario() const
{
    return isTotal() ? *snapshot() : assortment().scenario(product());
}

const Result& Solution::result() const
{
    return isTotal() ? total() : resultOf(total(), product());
}

const TotalRisk& Solution::totalRisk(const Progress& progress) const
{
    return shared_->totalRisk.get(progress.interrupt, [&] {
        return assessRisk(assortment(), plansOf(total()), affordableSamples(assortment()), progress);
    });
}

const Risk& Solution::risk(const Progress& progress) const
{
    if (isTotal())
        return totalRisk(progress).total;
    return shared_->products[product()].risk.get(progress.interrupt, [&] {
        return assessRisk(model(), plan(), affordableSamples(model()), progress);
    });
}

ReportTable Solution::bestChanges(const Progress& progress) const
{
    const SolutionPointer solved = solvers();
    std::vector<const MarginalValues*> values(isHeldByLimits(solved->total()) ? 0 : assortment().size());
    for (int own = 0; own < std::ssize(values); ++own)
        values[own] = &solved->of(own)->marginals(progress.step(own, assortment().size()));
    return stochtrans::bestChanges(*snapshot(), solved->total(), values);
}

const InformationValue& Solution::informationValue(const Progress& progress) const
{
    return shared_->products[product()].informationValue.get(
        progress.interrupt, [&] { return valueOfInformation(model(), plan(), progress); });
}

const MarginalValues& Solution::marginals(const Progress& progress) const
{
    return shared_->products[product()].marginals.get(
        progress.interrupt, [&] { return marginalValues(model(), plan(), progress); });
}

const std::optional<LinkValue>& Solution::linkValue(const Progress& progress) const
{
    return shared_->products[product()].linkValue.get(
        progress.interrupt, [&] { return valueOfLinks(model(), plan(), progress); });
}

const LockCosts& Solution::lockCosts(const Progress& progress) const
{
    return shared_->products[product()].lockCosts.get(progress.interrupt, [&] {
        return stochtrans::lockCosts(assortment(), total(), product(), progress);
    });
}

} // namespace stochtrans::ui
