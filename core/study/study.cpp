#include "core/study/study.h"

#include "core/analysis/plan_costs.h"
#include "core/presentation/best_changes.h"
#include "core/solver/products/solve_products.h"
#include "ui/run/lazy.h"

namespace stochtrans::ui {

struct Study::Shared {
    struct Analyses {
        Lazy<Risk> risk;
        Lazy<InformationValue> informationValue;
        Lazy<MarginalValues> marginals;
        Lazy<std::optional<LinkValue>> linkValue;
        Lazy<LockCosts> lockCosts;
    };

    Shared(Snapshot whole, std::vector<ModelPointer> planned, Result result)
        : snapshot(std::move(whole)), instance(*snapshot, std::move(planned)), total(std::move(result)),
          products(instance.size())
    {
    }

    Snapshot snapshot;
    Instance instance;
    Result total;
    std::vector<Analyses> products;
    Lazy<TotalRisk> totalRisk;
    std::optional<OwnPlan> own;
    StudyPointer solvers; ///< Beside `own`.
};

Study::Study(Snapshot snapshot, std::vector<ModelPointer> products, Result total)
    : shared_(std::make_shared<Shared>(std::move(snapshot), std::move(products), std::move(total))),
      product_(instance().outline().listsProducts ? std::nullopt : std::optional(0))
{
}

Study::Study(const Study& solvers, OwnPlan own)
    : Study(solvers.snapshot(), solvers.instance().models(), own.result)
{
    shared_->own = std::move(own);
    shared_->solvers = solvers.of(std::nullopt);
}

const OwnPlan* Study::own() const
{
    const std::optional<OwnPlan>& stored = shared_->own;
    return stored ? &*stored : nullptr;
}

StudyPointer Solution::solvers() const
{
    return (own() != nullptr ? *shared_->solvers : *this).of(product_);
}

StudyPointer Solution::priced(const Progress& progress) const
{
    if (own() == nullptr || own()->isPriced() || !own()->isPossible())
        return of(std::nullopt);
    OwnPlan plan = *own();
    plan.price(instance(), shared_->solvers->total(), progress);
    return std::make_shared<const Study>(*shared_->solvers, std::move(plan));
}

Service Solution::service() const
{
    return isTotal() ? serviceOf(instance(), total()) : serviceOf(model(), plan());
}

Attention Solution::attention() const
{
    return attentionOf(instance(), solvers()->total(), own(), product_);
}

StudyPointer Solution::of(std::optional<int> product) const
{
    if (own() != nullptr && product && own()->shipments[*product].empty())
        return shared_->solvers->of(product);
    Study other = *this;
    other.product_ = instance().outline().listsProducts ? product : 0;
    return std::make_shared<const Study>(std::move(other));
}

const Snapshot& Study::snapshot() const
{
    return shared_->snapshot;
}

const Instance& Study::instance() const
{
    return shared_->instance;
}

const Result& Study::total() const
{
    return shared_->total;
}

const Scenario& Study::scenario() const
{
    return isTotal() ? *snapshot() : instance().scenario(product());
}

const Result& Study::result() const
{
    return isTotal() ? total() : total().products[product()];
}

const TotalRisk& Study::totalRisk(const Progress& progress) const
{
    return shared_->totalRisk.get(progress.interrupt, [&] {
        return assessRisk(instance(), plansOf(total()), affordableSamples(instance()), progress);
    });
}

const Risk& Study::risk(const Progress& progress) const
{
    if (isTotal())
        return totalRisk(progress).total;
    return shared_->products[product()].risk.get(progress.interrupt, [&] {
        return assessRisk(model(), plan(), affordableSamples(model()), progress);
    });
}

ReportTable Solution::bestChanges(const Progress& progress) const
{
    const StudyPointer solved = solvers();
    std::vector<const MarginalValues*> values(solved->total().limitsBind ? 0 : instance().size());
    for (int own = 0; own < std::ssize(values); ++own)
        values[own] = &solved->of(own)->marginals(progress.step(own, instance().size()));
    return stochtrans::bestChanges(*snapshot(), solved->total(), values);
}

const InformationValue& Study::informationValue(const Progress& progress) const
{
    return shared_->products[product()].informationValue.get(
        progress.interrupt, [&] { return valueOfInformation(model(), plan(), progress); });
}

const MarginalValues& Study::marginals(const Progress& progress) const
{
    return shared_->products[product()].marginals.get(
        progress.interrupt, [&] { return marginalValues(model(), plan(), progress); });
}

const std::optional<LinkValue>& Study::linkValue(const Progress& progress) const
{
    return shared_->products[product()].linkValue.get(
        progress.interrupt, [&] { return valueOfLinks(model(), plan(), progress); });
}

const LockCosts& Study::lockCosts(const Progress& progress) const
{
    return shared_->products[product()].lockCosts.get(
        progress.interrupt, [&] { return stochtrans::lockCosts(instance(), total(), product(), progress); });
}

} // namespace stochtrans::ui
