#include "core/random/family.h"
#include "core/support/text.h"
#include "core/validation/checks.h"
#include "core/validation/validate.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <unordered_map>

namespace stochtrans {
namespace {

template <typename Row>
void checkNames(Findings& findings, Section section, const std::vector<Row>& rows)
{
    if (rows.empty())
        findings.error({section}, "there must be at least one");
    std::unordered_map<std::string_view, int> firstUse;
    for (int k = 0; k < std::ssize(rows); ++k) {
        const auto [first, isNew] = firstUse.emplace(rows[k].name, k);
        if (rows[k].name.find_first_not_of(" \t\r\n") == std::string::npos)
            findings.error({section, "name", k}, "the name is empty");
        else if (!isNew)
            findings.error({section, "name", k}, fmt::format("row {} has the same name", first->second + 1));
    }
}

template <typename Row>
void checkFields(Findings& findings, const Outline& outline, Section section, std::span<const Row> rows)
{
    for (int k = 0; k < std::ssize(rows); ++k)
        for (const RowField<Row>& field : fields::of<Row>())
            if (const auto value = field.get(rows[k]);
                value && field.isUsedBy(outline) && !isInRange(*value, field.range))
                findings.checkNumber({section, std::string(field.key), k}, field.label, *value, field.range);
}

void checkOutcomes(ProductFindings& findings, int consumer)
{
    const Demand& demand = findings.product().needs[consumer].demand;
    const Place values{Section::Consumers, "values", consumer};
    const Place probabilities{Section::Consumers, "probabilities", consumer};
    const std::size_t errorsBefore = findings.errorCount();
    if (demand.values.empty())
        findings.error(values, "the list of values is empty");
    if (demand.values.size() != demand.probabilities.size())
        findings.error(probabilities,
                       fmt::format("the numbers of values ({}) and of probabilities ({}) differ",
                                   demand.values.size(), demand.probabilities.size()));
    for (std::size_t k = 0; k < demand.values.size(); ++k)
        findings.checkNumber(values, fmt::format("value of outcome {}", k + 1), demand.values[k], Range::Any);
    for (std::size_t k = 0; k < demand.probabilities.size(); ++k)
        findings.checkNumber(probabilities, fmt::format("probability of outcome {}", k + 1),
                             demand.probabilities[k], Range::NotNegative);
    const double sum = std::accumulate(demand.probabilities.begin(), demand.probabilities.end(), 0.0);
    if (findings.errorCount() == errorsBefore && std::abs(sum - 1) > 1e-5)
        findings.error(probabilities, "the probabilities add up to " + brief(sum) + ", not 1",
                       sum > 0 ? Remedy::RescaleProbabilities : Remedy::None);
}

void checkServiceLevel(ProductFindings& findings, int consumer)
{
    const Need& own = findings.product().needs[consumer];
    if (own.serviceLevel != 1 || findings.product().outline.meetDemand)
        return;
    const Family& family = familyOf(own.demand.type);
    const bool isBounded = family.hasValues() || family.type == DemandType::Fixed ||
                           (family.parameter("max") != nullptr && own.demand.max != unlimited) ||
                           (family.parameter("sd") != nullptr && own.demand.sd == 0);
    if (!isBounded)
        findings.error({Section::Consumers, "service_level", consumer},
                       "no delivery gives a service level of 1, as this demand has no upper limit");
}

void checkDemand(ProductFindings& findings, int consumer)
{
    const std::size_t errorsBefore = findings.errorCount();
    const Demand& demand = findings.product().needs[consumer].demand;
    const Family& family = familyOf(demand.type);
    for (const Parameter& parameter : family.parameters)
        if (demand.*parameter.member != parameter.blank)
            findings.checkNumber({Section::Consumers, std::string(parameter.key), consumer},
                                 parameter.member == &Demand::sd ? "standard deviation (sd)"
                                                                 : parameter.label,
                                 demand.*parameter.member, parameter.range);
    if (demand.type == DemandType::Discrete)
        checkOutcomes(findings, consumer);
    checkRecords(findings, consumer);
    if (findings.errorCount() == errorsBefore && family.check != nullptr)
        if (const auto fault = family.check(demand))
            findings.error({Section::Consumers, std::string(fault->key), consumer}, fault->message);
}

} // namespace

bool hasSoundWeights(std::span<const double> weights, std::size_t periods)
{
    return weights.empty() || (weights.size() == periods && std::ranges::all_of(weights, [](double weight) {
                                   return isInRange(weight, Range::NotNegative);
                               }));
}

DistributionPointer validDistribution(const ProductView& product, int consumer)
{
    ProductFindings findings(Findings(product.outline), product);
    checkDemand(findings, consumer);
    const Demand& demand = product.needs[consumer].demand;
    const bool weightsFit =
        demand.type != DemandType::History || hasSoundWeights(product.historyWeights, demand.values.size());
    return findings.errorCount() == 0 && weightsFit ? makeDistribution(product, consumer) : nullptr;
}

void checkNames(Findings& findings, const Project& project)
{
    checkNames(findings, Section::Suppliers, project.suppliers);
    checkNames(findings, Section::Consumers, project.consumers);
    if (project.listsProducts)
        checkNames(findings, Section::Products, project.products);
    checkFields<ProductInput>(findings, project, Section::Products, project.products);
}

void checkRows(ProductFindings& findings)
{
    const ProductView& product = findings.product();
    checkFields(findings, product.outline, Section::Suppliers, product.supplies);
    checkFields(findings, product.outline, Section::Consumers, product.needs);
    for (int j = 0; j < product.consumerCount(); ++j) {
        checkDemand(findings, j);
        checkServiceLevel(findings, j);
    }
}

} // namespace stochtrans
