#include "core/random/family.h"

#include "core/project/history.h"
#include "core/support/text.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

namespace stochtrans {

const Parameter* Family::parameter(std::string_view parameterKey) const
{
    const auto found = std::ranges::find(parameters, parameterKey, &Parameter::key);
    return found == parameters.end() ? nullptr : &*found;
}

std::span<const Family> families()
{
    static const std::array all{
        fixedFamily(),   normalFamily(),           truncatedNormalFamily(), lognormalFamily(),
        gammaFamily(),   weibullFamily(),          uniformFamily(),         triangularFamily(),
        poissonFamily(), negativeBinomialFamily(), discreteFamily(),        historyFamily(),
    };
    return all;
}

const Family& familyOf(DemandType type)
{
    return families()[static_cast<std::size_t>(type)];
}

DistributionPointer makeDistribution(const Demand& demand, std::span<const double> historyWeights)
{
    return familyOf(demand.type).make(demand, historyWeights);
}

DistributionPointer makeDistribution(const ProductView& product, int consumer)
{
    const Demand& demand = product.needs[consumer].demand;
    const std::span<const double> weights = product.historyWeights;
    if (demand.type != DemandType::History || !product.zerosAreClosed)
        return makeDistribution(demand, weights);
    std::vector<Atom> open;
    for (std::size_t period = 0; period < demand.values.size(); ++period)
        if (const double weight = periodWeight(weights, period);
            weight > 0 && !isLeftOut(product, demand.values[period]))
            open.push_back({demand.values[period], weight});
    return open.empty() ? certainDemand(0) : finiteDistribution(std::move(open));
}

std::vector<DistributionPointer> makeDistributions(const ProductView& product)
{
    std::vector<DistributionPointer> distributions;
    distributions.reserve(product.needs.size());
    for (int j = 0; j < product.consumerCount(); ++j)
        distributions.push_back(makeDistribution(product, j));
    return distributions;
}

std::string describe(const Demand& demand)
{
    const Family& family = familyOf(demand.type);
    std::vector<std::string> parts;
    for (const Parameter& parameter : family.parameters)
        if (demand.*parameter.member != parameter.blank)
            parts.push_back(fmt::format("{} {}", parameter.key, brief(demand.*parameter.member)));
    if (family.hasValues())
        parts.push_back(
            counted(std::ssize(demand.values), demand.type == DemandType::History ? "period" : "outcome"));
    return fmt::format("{} ({})", family.label, fmt::join(parts, ", "));
}

std::vector<const Parameter*> parametersInUse(std::span<const Need> needs)
{
    std::vector<const Parameter*> inUse{&parameters::mean, &parameters::sd};
    for (const Family& family : families())
        if (std::ranges::any_of(needs, [&](const Need& need) { return need.demand.type == family.type; }))
            for (const Parameter& parameter : family.parameters)
                if (std::ranges::find(inUse, parameter.key, &Parameter::key) == inUse.end())
                    inUse.push_back(&parameter);
    return inUse;
}

std::optional<ParameterFault> checkMinBelowMax(const Demand& demand)
{
    if (demand.min <= demand.max)
        return std::nullopt;
    return ParameterFault{"max",
                          "the max of " + brief(demand.max) + " is below the min of " + brief(demand.min)};
}

} // namespace stochtrans
