#include "core/model/model.h"

#include "core/model/correction.h"
#include "core/project/links.h"
#include "core/random/family.h"

#include <algorithm>
#include <cmath>

namespace stochtrans {

Model::Model(const Scenario& valid, std::optional<int> product)
    : scenario_(valid), product_(product), network_(valid), demands_(makeDistributions(valid)),
      secondStage_(makeCorrection(valid))
{
    const std::vector<Penalties> penalties = ownPenalties(valid);
    for (int j = 0; j < consumerCount(); ++j) {
        const double level = serviceLevel(j);
        const double floor = level > 0 ? std::max(0.0, demands_[j]->quantile(level)) : 0;
        ownCosts_.push_back({demands_[j], penalties[j], floor});
    }
}

double Model::serviceLevel(int consumer) const
{
    return meetsDemand() ? 1 : scenario_.consumers[consumer].serviceLevel.value_or(0);
}

SparseMatrix Model::coupling(Side side) const
{
    return couplingOf(scenario_, correctionField(side));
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
    const std::span<const double> spreads = scenario_.routes.costSd.values();
    double variance = 0;
    for (std::size_t route = 0; route < spreads.size(); ++route)
        variance += std::pow(spreads[route] * plan.values()[route], 2);
    return std::sqrt(variance);
}

bool Model::admits(const Plan& plan) const
{
    return network_.fits(plan) && checkPlan(scenario_, plan).empty();
}

const DemandSampler& Model::sampler(const Interrupt& interrupt) const
{
    const std::scoped_lock lock(samplerMutex_);
    return sampler_ ? *sampler_ : sampler_.emplace(scenario_, demands_, interrupt, product_);
}

const ScoreDensity& Model::scoreDensity(const Interrupt& interrupt) const
{
    const std::scoped_lock lock(samplerMutex_);
    return scoreDensity_ ? *scoreDensity_
                         : scoreDensity_.emplace(scenario_.correlation, consumerCount(), interrupt);
}

double Model::workPerDraw() const
{
    const double consumers = consumerCount();
    const double correlating = scenario_.correlation.matrix.empty() ? 0 : consumers * consumers / 100;
    return consumers + correlating + secondStage_->workPerDraw();
}

std::vector<JointOutcome> Model::outcomes(std::size_t most) const
{
    return allOutcomes(scenario_, demands_, most);
}

} // namespace stochtrans
