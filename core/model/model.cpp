#include "core/model/model.h"

#include "core/model/correction.h"
#include "core/project/links.h"
#include "core/random/family.h"

#include <algorithm>
#include <cmath>

namespace stochtrans {

Model::Model(Terms terms)
    : terms_(std::move(terms)), product_(terms_.view()), network_(terms_),
      demands_(makeDistributions(product_)), secondStage_(makeCorrection(product_))
{
    const std::vector<Penalties> penalties = ownPenalties(product_);
    for (int j = 0; j < consumerCount(); ++j) {
        const double level = serviceLevel(j);
        const double floor = level > 0 ? std::max(0.0, demands_[j]->quantile(level)) : 0;
        ownCosts_.push_back({demands_[j], penalties[j], floor});
    }
}

double Model::serviceLevel(int consumer) const
{
    return meetsDemand() ? 1 : product_.needs[consumer].serviceLevel.value_or(0);
}

SparseMatrix Model::coupling(Side side) const
{
    return couplingOf(correctionField(side).of(product_), consumerCount());
}

std::optional<double> Model::exactCost(const Plan& plan) const
{
    return hasClosedForm() ? std::optional(planCost(network_, ownCosts_, plan)) : std::nullopt;
}

std::optional<double> Model::exactCost(Side side, std::span<const double> delivered) const
{
    if (!secondStage_->isSeparable(side))
        return std::nullopt;
    double total = 0;
    for (int j = 0; j < consumerCount(); ++j) {
        const Penalties& penalties = ownCosts_[j].penalties;
        total += side == Side::Shortage ? penalties.shortage * demand(j).shortage(delivered[j])
                                        : penalties.surplus * demand(j).surplus(delivered[j]);
    }
    return total;
}

bool Model::hasDips() const
{
    return secondStage_->jumps() && std::ranges::any_of(demands_, [](const DistributionPointer& own) {
               return own->support() != Support::Continuous;
           });
}

std::vector<double> Model::delivered(const Plan& plan) const
{
    std::vector<double> quantities = network_.deliveries(plan);
    for (int j = 0; j < consumerCount(); ++j) {
        const double roundOff = std::min(1e-11 * quantities[j], 0.1);
        if (const auto near = demand(j).atoms(quantities[j] - roundOff, quantities[j] + roundOff);
            !near.empty())
            quantities[j] = near.back().value;
    }
    return quantities;
}

double Model::freightSd(const Plan& plan) const
{
    const std::span<const double> spreads = terms_.tables.costSd.table.values();
    double variance = 0;
    for (std::size_t route = 0; route < spreads.size(); ++route)
        variance += std::pow(spreads[route] * plan.values()[route], 2);
    return std::sqrt(variance);
}

bool Model::admits(const Plan& plan) const
{
    return network_.fits(plan) && checkPlan(terms_, plan).empty();
}

const DemandSampler& Model::sampler(const Interrupt& interrupt) const
{
    const std::scoped_lock lock(samplerMutex_);
    return sampler_ ? *sampler_ : sampler_.emplace(product_, demands_, interrupt, terms_.number);
}

const ScoreDensity& Model::scoreDensity(const Interrupt& interrupt) const
{
    const std::scoped_lock lock(samplerMutex_);
    return scoreDensity_ ? *scoreDensity_
                         : scoreDensity_.emplace(terms_.tables.correlation, consumerCount(), interrupt);
}

double Model::workPerDraw() const
{
    const double consumers = consumerCount();
    const double correlating = terms_.tables.correlation.table.empty() ? 0 : consumers * consumers / 100;
    return consumers + correlating + secondStage_->workPerDraw();
}

std::vector<JointOutcome> Model::outcomes(std::size_t most) const
{
    return allOutcomes(product_, demands_, most);
}

} // namespace stochtrans
