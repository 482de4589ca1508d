#include "core/study/study.h"

#include "core/analysis/plan_costs.h"
#include "core/solver/products/limited_flows.h"
#include "core/solver/products/solve_products.h"

namespace stochtrans {

Study::Study(Snapshot snapshot, Instance instance, Result total)
    : shared_(new Shared{std::move(snapshot), std::move(instance), std::move(total)}),
      product_(shared_->instance.size() > 1 ? std::nullopt : std::optional(0))
{
}

Study::Study(const Study& solvers, OwnPlan own) : Study(solvers.snapshot(), solvers.instance(), own.result)
{
    shared_->own = std::move(own);
    shared_->solvers = solvers.of(std::nullopt);
}

StudyPointer Study::solvers() const
{
    return (isOwn() ? *shared_->solvers : *this).of(product_);
}

StudyPointer Study::priced(const Progress& progress) const
{
    if (!isOwn() || own()->isPriced() || !isPossible())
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
    if (isOwn() && product && own()->shipments[*product].empty())
        return shared_->solvers->of(product);
    Study other = *this;
    other.product_ = instance().size() > 1 ? product : 0;
    return std::make_shared<const Study>(std::move(other));
}

std::optional<std::string_view> Study::whyNot(Job job) const
{
    if (job == Job::MarginalValues && solvers()->total().limitsBind)
        return reasonOf(job, Feature::BindingLimits);
    return isOneOfMany() ? stochtrans::whyNot(job, model().product()) : stochtrans::whyNot(job, *snapshot());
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
    if (isTotal())
        return shared_->totalInformationValue.get(progress.interrupt, [&] {
            return valueOfInformation(*flowsOf(instance()), plansOf(total()), progress);
        });
    return shared_->products[product()].informationValue.get(
        progress.interrupt, [&] { return valueOfInformation(*flowsOf(alone()), {plan()}, progress); });
}

Instance Study::alone() const
{
    return instance().part(product(), instance().limits().empty() ? Plans() : plansOf(total()));
}

const MarginalValues& Study::marginals(const Progress& progress) const
{
    return shared_->products[product()].marginals.get(
        progress.interrupt, [&] { return marginalValues(model(), plan(), progress); });
}

const std::optional<LinkValue>& Study::linkValue(const Progress& progress) const
{
    return shared_->products[product()].linkValue.get(
        progress.interrupt, [&] { return valueOfLinks(*flowsOf(alone()), plan(), progress); });
}

const LockCosts& Study::lockCosts(const Progress& progress) const
{
    return shared_->products[product()].lockCosts.get(
        progress.interrupt, [&] { return stochtrans::lockCosts(instance(), total(), product(), progress); });
}

} // namespace stochtrans
