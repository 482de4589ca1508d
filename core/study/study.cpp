#include "core/study/study.h"

#include "core/analysis/plan_costs.h"
#include "core/solver/products/solve_products.h"
#include "core/support/lazy.h"

namespace stochtrans {

struct Study::Shared {
    struct Analyses {
        Lazy<Risk> risk;
        Lazy<InformationValue> informationValue;
        Lazy<MarginalValues> marginals;
        Lazy<std::optional<LinkValue>> linkValue;
        Lazy<LockCosts> lockCosts;
    };

    Shared(Snapshot project, Instance prepared, Result result)
        : snapshot(std::move(project)), instance(std::move(prepared)), total(std::move(result)),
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

Study::Study(Snapshot snapshot, Instance instance, Result total)
    : shared_(std::make_shared<Shared>(std::move(snapshot), std::move(instance), std::move(total))),
      product_(shared_->instance.size() > 1 ? std::nullopt : std::optional(0))
{
}

Study::Study(const Study& solvers, OwnPlan own) : Study(solvers.snapshot(), solvers.instance(), own.result)
{
    shared_->own = std::move(own);
    shared_->solvers = solvers.of(std::nullopt);
}

const OwnPlan* Study::own() const
{
    const std::optional<OwnPlan>& stored = shared_->own;
    return stored ? &*stored : nullptr;
}

StudyPointer Study::solvers() const
{
    return (own() != nullptr ? *shared_->solvers : *this).of(product_);
}

StudyPointer Study::priced(const Progress& progress) const
{
    if (own() == nullptr || own()->isPriced() || !own()->isPossible())
        return of(std::nullopt);
    OwnPlan plan = *own();
    plan.price(instance(), shared_->solvers->total(), progress);
    return std::make_shared<const Study>(*shared_->solvers, std::move(plan));
}

Service Study::service() const
{
    return isTotal() ? serviceOf(instance(), total()) : serviceOf(model(), plan());
}

Attention Study::attention() const
{
    return attentionOf(instance(), solvers()->total(), own(), product_);
}

StudyPointer Study::of(std::optional<int> product) const
{
    if (own() != nullptr && product && own()->shipments[*product].empty())
        return shared_->solvers->of(product);
    Study other = *this;
    other.product_ = instance().size() > 1 ? product : 0;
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

const Result& Study::result() const
{
    return isTotal() || instance().size() == 1 ? total() : total().products[product()];
}

std::optional<std::string_view> Study::whyNot(Job job) const
{
    if (job == Job::Insights && solvers()->total().limitsBind)
        return reasonOf(job, Feature::BindingLimits);
    const bool isPart = !isTotal() && instance().size() > 1;
    return isPart ? stochtrans::whyNot(job, model().product()) : stochtrans::whyNot(job, *snapshot());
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

} // namespace stochtrans
