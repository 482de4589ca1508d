#include "core/model/instance.h"

#include "core/project/shared_limits.h"

#include <algorithm>
#include <numeric>

namespace stochtrans {

Instance::Instance(std::vector<Terms> products, std::vector<Limit> limits) : limits_(std::move(limits))
{
    for (Terms& product : products)
        models_.push_back(std::make_shared<const Model>(std::move(product)));
}

std::vector<int> Instance::numbers(std::optional<int> only) const
{
    std::vector<int> all(only ? 1 : size());
    std::iota(all.begin(), all.end(), only.value_or(0));
    return all;
}

bool Instance::hasClosedForm() const
{
    return std::ranges::all_of(models_, &Model::hasClosedForm);
}

std::vector<double> Instance::loads(std::span<const Plan> plans) const
{
    std::vector<double> loads(limits_.size());
    if (loads.empty())
        return loads;
    const LimitIndex index(outline(), limits_);
    for (int product = 0; product < size(); ++product)
        index.addLoads(plans[product], terms(product).size, loads);
    return loads;
}

Instance Instance::part(int product, std::span<const Plan> plans) const
{
    Instance own(std::vector{models_[product]}, limits_);
    if (limits_.empty() || size() == 1)
        return own;
    const std::vector<double> all = loads(plans);
    const std::vector<double> ownLoads = own.loads(plans.subspan(product, 1));
    for (std::size_t k = 0; k < limits_.size(); ++k)
        own.limits_[k].load = ownLoads[k] + std::max(0.0, limits_[k].load - all[k]);
    return own;
}

} // namespace stochtrans
