#include "core/validation/support.h"

#include "core/project/fields.h"
#include "core/project/history.h"
#include "core/project/size_caps.h"

#include <algorithm>
#include <array>

namespace stochtrans {

namespace {

bool hasFeature(const ProductView& product, Feature feature)
{
    switch (feature) {
    case Feature::Links:
        return !isSeparable(product);
    case Feature::Packs:
        return product.pack.has_value();
    case Feature::PacksWithYields:
        return product.pack && !fields::yield.isDefault(product);
    case Feature::ServiceLevels:
        return std::ranges::any_of(product.needs, [](const Need& need) { return need.serviceLevel > 0; });
    case Feature::ManyConsumers:
        return product.consumerCount() > caps::coupledConsumers;
    default: // No product has the others by itself.
        return false;
    }
}

bool hasFeature(const Project& project, Feature feature)
{
    switch (feature) {
    case Feature::Limits:
        return !project.limits.empty();
    case Feature::MeetDemand:
        return project.meetDemand;
    case Feature::NoDates:
        return !isDated(project);
    case Feature::NoUncertainHistory:
        return project.meetDemand || !anyNeed(project, canBeForecast);
    default:
        return anyProduct(project,
                          [feature](const ProductView& product) { return hasFeature(product, feature); });
    }
}

template <typename Subject>
std::vector<std::string_view> reasonsFor(Job job, const Subject& subject, const Outline& outline)
{
    std::vector<std::string_view> reasons;
    // Meeting all demand leaves the paper's method no penalties to follow, so the surrogate method runs for
    // it.
    for (const Restriction& own : restrictions())
        if (own.job == job && !(job == Job::FeasibleDirections && outline.meetDemand) &&
            hasFeature(subject, own.feature))
            reasons.push_back(own.reason);
    return reasons;
}

std::optional<std::string_view> firstOf(std::span<const std::string_view> reasons)
{
    return reasons.empty() ? std::nullopt : std::optional(reasons.front());
}

} // namespace

std::span<const Restriction> restrictions()
{
    static constexpr auto all = std::to_array<Restriction>({

        {Job::SharedLimits, Feature::PacksWithYields,
         "Shared limits cannot be combined with both yields and whole units or packs."},
        {Job::FeasibleDirections, Feature::Limits,
         "The method feasible-directions cannot keep to shared limits, as it moves each supplier by itself; "
         "choose the method surrogate."},
        {Job::FeasibleDirections, Feature::Packs,
         "The method feasible-directions cannot keep to whole units or packs; choose the method surrogate."},
        {Job::FeasibleDirections, Feature::ServiceLevels,
         "The method feasible-directions cannot meet a service level; choose the method surrogate."},
        {Job::FeasibleDirections, Feature::ManyConsumers,
         "The method feasible-directions is limited to 1000 consumers, as it keeps their covariance; choose "
         "the method surrogate."},
        {Job::Evpi, Feature::Links,
         "With links between consumers, the best plan cannot be proven even for a known demand, so the "
         "figure could be far off."},
        {Job::MarginalValues, Feature::BindingLimits,
         "What more stock or capacity is worth is not given while shared limits bind, as those prices "
         "leave the limits out."},
        {Job::LinearModel, Feature::Links,
         "A coupled scenario is no linear program. Only one whose correction matrices are diagonal can be "
         "written as MPS."},
        {Job::Backtest, Feature::NoDates, "A backtest needs a history with dates."},
        {Job::Backtest, Feature::NoUncertainHistory,
         "A backtest needs demand to forecast, but all of it is fixed."},
        {Job::OneDay, Feature::MeetDemand,
         "Where all demand is to be met, nothing is uncertain and nobody corrects a gap, so every day is the "
         "plan itself."},
        {Job::RecordedDay, Feature::NoDates, "A recorded day needs a history with dates."},
    });
    static_assert(caps::coupledConsumers == 1000, "A reason above gives this number.");
    return all;
}

std::string_view reasonOf(Job job, Feature feature)
{
    return std::ranges::find_if(
               restrictions(),
               [=](const Restriction& own) { return own.job == job && own.feature == feature; })
        ->reason;
}

std::optional<std::string_view> whyNot(Job job, const ProductView& product)
{
    return firstOf(reasonsFor(job, product, product.outline));
}

std::optional<std::string_view> whyNot(Job job, const Project& project)
{
    return firstOf(reasonsAgainst(job, project));
}

std::vector<std::string_view> reasonsAgainst(Job job, const Project& project)
{
    return reasonsFor(job, project, project);
}

void requireSupport(Job job, const Project& project)
{
    if (const auto reason = whyNot(job, project))
        throw InputError(std::string(*reason));
}

} // namespace stochtrans
